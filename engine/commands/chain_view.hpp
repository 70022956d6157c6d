// A root's option series, and the top of each one's book. Nothing here gives an idle series a book.
#pragma once

#include <optional>
#include <vector>

#include "orders/base/price.hpp"
#include "orders/rulebook/series.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct ChainView {
    struct Row {
        SymbolId symbol{};
        Series series;
        BySide<QuoteSide> best{};  ///< What this venue displays.
        BySide<Price> nbbo = no_prices;
        Price last_trade = no_price;
    };

    Price underlying = no_price;
    std::vector<Date> expiries;  ///< All of the root's, in order.
    std::size_t count = 0;       ///< Of the series that were asked for, of which `rows` may be a part.
    std::vector<Row> rows;       ///< By expiry and strike, with each call before its put.
};

/// Series that have expired are left out. Past `limit`, it keeps those that are nearest the money.
ChainView view_chain(const Venue& venue, SymbolId root, std::optional<Date> expiry, std::size_t limit);

/// Nothing for a symbol that is no series, or whose last day is past.
std::optional<Series> unexpired_series(const Venue& venue, SymbolId symbol);

/// The middle of the root's NBBO, or else its last sale or its previous close; no_price if it has none.
Price underlying_price(const Venue& venue, SymbolId root);

/// A symbol is awake unless it is a series that nothing has used yet. None goes back to sleep.
std::size_t awake_symbol_count(const Venue& venue);
std::vector<SymbolId> awake_series(const Venue& venue);

}  // namespace venuesim

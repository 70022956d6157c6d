// One symbol's book and market at one moment, as plain data for a page, a prompt or a notebook to draw.
#pragma once

#include <functional>

#include "orders/base/price.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct BookView {
    /// One place in a queue.
    struct Place {
        std::string id;
        Side side = Side::buy;
        Quantity qty = 0;
        Price price = 0;
        Price shown = no_price;
        std::string_view kind;  ///< "displayed", "reserve" or "hidden".
        bool pegged = false;
        Price collar = no_price;
    };
    struct AwayQuote {
        std::string market;
        Side side = Side::buy;
        Quantity qty = 0;
        Price price = 0;
    };
    /// An exposure limit that a firm has set.
    struct Gauge {
        std::string firm;
        std::string_view measure;
        Money used = 0;
        Money limit = 0;
        bool breached = false;
    };

    std::string symbol;
    Nanos time = 0;
    Date date = 0;
    bool halted = false;
    bool truncated = false;
    BySide<Price> nbbo = no_prices;
    BySide<Price> bands = no_prices;
    std::vector<Place> places;  ///< Bids and then offers, each in priority order.
    std::vector<AwayQuote> away;
    std::vector<Gauge> gauges;
};

/// A venue knows its orders only by number.
using OrderNamer = std::function<std::string(OrderId)>;

/// It takes at most `depth` places a side, so that its cost does not grow with the book.
BookView view_book(const Venue& venue, SymbolId symbol, std::size_t depth, const OrderNamer& name_of);

BySide<Price> nbbo_of(const Venue& venue, SymbolId symbol);
bool is_halted(const Venue& venue, SymbolId symbol);
bool has_operational_halt(const Venue& venue, SymbolId symbol);
/// One that holds on every market.
bool has_regulatory_halt(const Venue& venue, SymbolId symbol);
/// On this venue; no_price if there has been none.
Price last_trade_of(const Venue& venue, SymbolId symbol);

/// On any market; no_price if there has been none.
Price last_sale_of(const Venue& venue, SymbolId symbol);
/// Does a recorded bid reach a recorded offer, while the symbol is in its market hours and not halted?
bool is_recording_crossed(const Venue& venue, SymbolId symbol);

struct DisplayedLevel {
    Price price = 0;
    Quantity shares = 0;
    std::size_t orders = 0;
};
/// The best `depth` prices at which orders rank and show.
std::vector<DisplayedLevel> displayed_levels(const Venue& venue, SymbolId symbol, Side side, std::size_t depth);

/// What is ahead of an order at its price.
struct QueuePlace {
    Quantity shares = 0;
    std::int64_t orders = 0;
};
/// Nothing for an order that is not on the book.
std::optional<QueuePlace> queue_place_of(const Venue& venue, OrderId id);

}  // namespace venuesim

#include "engine/commands/chain_view.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <tuple>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "engine/state/core.hpp"

namespace venuesim {
namespace {

ChainView::Row chain_row(const Venue& venue, SymbolId symbol, const Series& series) {
    ChainView::Row row{symbol, series};
    if (venue.core().is_idle(symbol)) return row;
    for (const Side side : both_sides) {
        for (const DisplayedLevel& level : displayed_levels(venue, symbol, side, 1))
            row.best[side] = {level.shares, level.price};
    }
    row.nbbo = nbbo_of(venue, symbol);
    row.last_trade = last_trade_of(venue, symbol);
    return row;
}

}  // namespace

ChainView view_chain(const Venue& venue, SymbolId root, std::optional<Date> expiry, std::size_t limit) {
    ChainView view{.underlying = underlying_price(venue, root)};
    std::set<Date> expiries;
    // The distance from the money, the expiry, the strike and whether it is a put.
    std::vector<std::tuple<Price, Date, Price, bool, SymbolId>> found;
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        const auto series = root_of(venue, symbol) == root ? unexpired_series(venue, symbol) : std::nullopt;
        if (!series) continue;
        expiries.insert(series->expiry);
        if (expiry.value_or(series->expiry) != series->expiry) continue;
        const Price distance = exists(view.underlying) ? std::abs(series->strike - view.underlying) : 0;
        found.emplace_back(distance, series->expiry, series->strike, series->is_put, symbol);
    }
    view.expiries.assign(expiries.begin(), expiries.end());
    view.count = found.size();
    if (found.size() > limit) {
        std::ranges::nth_element(found, found.begin() + static_cast<std::ptrdiff_t>(limit));
        found.resize(limit);
    }
    view.rows.reserve(found.size());
    for (const auto& [distance, date, strike, is_put, symbol] : found)
        view.rows.push_back(chain_row(venue, symbol, {venue.name(root), date, is_put, strike}));
    std::ranges::sort(view.rows, {}, [](const ChainView::Row& row) {
        return std::tuple(row.series.expiry, row.series.strike, row.series.is_put);
    });
    return view;
}

std::optional<Series> unexpired_series(const Venue& venue, SymbolId symbol) {
    std::optional<Series> series = is_series(venue, symbol) ? parse_series(venue.name(symbol)) : std::nullopt;
    if (series && series->expiry < venue.date()) series.reset();
    return series;
}

Price underlying_price(const Venue& venue, SymbolId root) {
    const auto [bid, offer] = nbbo_of(venue, root).values;
    if (exists(bid) && exists(offer)) return (bid + offer) / 2;
    const Price last_sale = last_sale_of(venue, root);
    return exists(last_sale) ? last_sale : listing_of(venue, root).close;
}

std::size_t awake_symbol_count(const Venue& venue) { return venue.core().instruments.size(); }

std::vector<SymbolId> awake_series(const Venue& venue) {
    std::vector<SymbolId> series;
    for (const auto& instrument : venue.core().instruments) {
        if (is_series(venue, instrument->id)) series.push_back(instrument->id);
    }
    return series;
}

}  // namespace venuesim

#include "gateways/fix/market_data/shown_book.hpp"

#include <algorithm>

#include "engine/commands/inspection.hpp"

namespace venuesim::fix {

ShownBook::ShownBook(const Venue& venue, SymbolId symbol, std::int64_t& work) {
    for_each_place(venue, symbol, [&](const Order& owner, Quantity qty, Price /*rank*/, Price shown) {
        ++work;
        if (exists(shown)) shares_[owner.side][shown] += qty;
    });
}

void ShownBook::apply(const DisplayChange& change) {
    Quantity& shares = shares_[change.side][change.shown];
    shares += change.qty;
    if (shares <= 0) shares_[change.side].erase(change.shown);
}

ShownLevels ShownBook::best(Side side, std::size_t depth) const {
    ShownLevels levels(std::min(depth, shares_[side].size()));
    const auto fill_from = [&](auto entry) {
        for (ShownLevel& level : levels) {
            level = {entry->first, entry->second};
            ++entry;
        }
    };
    side == Side::buy ? fill_from(shares_[side].rbegin()) : fill_from(shares_[side].begin());
    return levels;
}

}  // namespace venuesim::fix

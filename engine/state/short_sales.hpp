// Which shares of a short sale Rule 201 lets trade at or below the NBB.
#pragma once

#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {

/// Only shares that were displayed above the NBB may, and only at their displayed price.
inline bool may_sell_short_at_bid(Slice& slice, Price price) {
    return slice.level != nullptr && slice.tier == Tier::displayed && slice.level->price == price &&
           !owner_of(slice).state().shown_at_bid;
}

/// For shares that are displayed, or marked short, at `shown`. That counts even if the restriction only starts later.
inline bool is_short_at_bid(const Core& core, Instrument& instrument, const Order& order, Price shown) {
    return unlikely(order.marking == Marking::short_sale) && core.rules.short_sale_rule && exists(shown) &&
           reaches(Side::sell, shown, short_sale_bid(instrument, current_view(core, instrument)));
}

/// For a resting order that has just been marked, or has displayed more shares.
inline void note_short_display(Core& core, Instrument& instrument, LiveOrder& order) {
    if (!is_short_at_bid(core, instrument, order, order.extra != nullptr ? order.state().shown : Price{order.limit}))
        return;
    track(core, instrument, order).shown_at_bid = true;
    instrument.watchlist.recheck(order);
}

}  // namespace venuesim

// Open exposure for the shares that are not on the book. book_changes.hpp counts those that are.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void schedule_exposure_check(Core& core, FirmId firm);

/// For a firm that has a risk monitor, before the fill has changed the order.
void monitor_fill(Core& core, const Instrument& instrument, const Order& order, Quantity qty, Price price);

/// The shares of the order that wait for the open or an auction, or are at other markets. A stop's are not among them.
inline Quantity shares_off_book(const Order& order) {
    const OrderState& state = order.state();
    const bool waits = state.waiting == Waiting::for_open || state.waiting == Waiting::for_cross;
    return state.away + (waits && !order.is(Trait::waits_for_trigger) ? order.open : 0);
}

void count_again(Core& core, Instrument& instrument, LiveOrder& order);

/// Must follow any change to those shares of a tracked order, or to its limit.
inline void count_off_book(Core& core, Instrument& instrument, LiveOrder& order) {
    if (unlikely(tracking_of(order).counted_shares > 0 || shares_off_book(order) > 0))
        count_again(core, instrument, order);
}

/// Values the ones that have no limit at the far side of the NBBO as it is now, or else at the last sale.
void revalue_unpriced(Core& core, Instrument& instrument);

}  // namespace venuesim

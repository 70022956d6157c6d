// The orders that wait off the book for the open or for an auction.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

inline Waitlist& waitlist_of(Instrument& instrument, Cross auction) {
    return auction == Cross::close ? instrument.for_close : instrument.for_open;
}
inline const Waitlist& waitlist_of(const Instrument& instrument, Cross auction) {
    return auction == Cross::close ? instrument.for_close : instrument.for_open;
}

/// In time priority.
std::vector<LiveOrder*> waiting_orders(const Waitlist& waitlist, Waiting waiting);

/// Keeps an order off the book until an auction: an on-open or on-close order, or an early day order.
void await_auction(Core& core, Instrument& instrument, LiveOrder& order);

/// Does the auction's method refuse an order that is for it?
Refusal check_admission(const Core& core, const Instrument& instrument, const NewOrder& order);

}  // namespace venuesim

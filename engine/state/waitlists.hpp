// The orders that wait off the book for the open or for an auction.
#pragma once

#include "engine/state/core.hpp"
#include "orders/auctions/hours.hpp"

namespace venuesim {

inline Waitlist& waitlist_of(Instrument& instrument, Cross auction) {
    return auction == Cross::close ? instrument.for_close : instrument.for_open;
}
inline const Waitlist& waitlist_of(const Instrument& instrument, Cross auction) {
    return auction == Cross::close ? instrument.for_close : instrument.for_open;
}

/// In time priority.
std::vector<LiveOrder*> waiting_orders(const Waitlist& waitlist, Waiting waiting);

/// Must such an order wait for a later session before it can trade?
inline bool awaits_session(const Core& core, const Instrument& instrument, TimeInForce tif, bool is_market) {
    if (likely(instrument.session == Session::market)) return false;
    if (instrument.session != Session::pre_market) return instrument.session == Session::closed;
    // A symbol that follows a recording may open later than the clock says.
    const Nanos start = session_start(tif, is_market, instrument.listing, core.rules);
    return core.now < start || start >= core.rules.market_open;
}

/// Between its last session of one day and its first of the next, the orders that rest in a symbol do nothing.
inline bool is_asleep(const Core& core, const Instrument& instrument) {
    return awaits_session(core, instrument, TimeInForce::gtc, false);
}

inline bool is_trading(const Core& core, const Instrument& instrument) {
    return !instrument.halted && !is_asleep(core, instrument);
}

/// Is it a market order that must wait for the auction that ends a halt?
inline bool awaits_reopening(const Core& core, const Instrument& instrument, const Order& order) {
    return unlikely(instrument.halted) && order.is_market() && !is_immediate(order.tif) &&
           !order.is(Trait::waits_for_trigger) && market_orders_join_reopening(instrument.listing, core.rules);
}

/// Keeps an order off the book until its auction or its session.
void await_auction(Core& core, Instrument& instrument, LiveOrder& order);

/// Has the next settling work the orders whose session has begun, or whose halt has ended, in their time priority.
void release_waiting_orders(const Core& core, Instrument& instrument);

/// Does the auction's method refuse an order that is for it?
Refusal check_admission(const Core& core, const Instrument& instrument, const NewOrder& order);

}  // namespace venuesim

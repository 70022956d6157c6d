// Stop and stop-limit orders (Cboe 5.6).
#pragma once

#include "engine/core.hpp"

namespace venuesim {

/// Keeps a stop off the book until it is triggered.
void park_stop(Instrument& instrument, LiveOrder& order);

/// Triggers the stops on `side` that `price` has reached.
void trigger_stops(Instrument& instrument, Side side, Price price, Cause cause);

/// Notes a sale on any market. The stops that it triggers run when the command settles.
inline void record_sale(Instrument& instrument, Price price) {
    instrument.last_sale = price;
    if (instrument.tracked_orders == 0) return;
    for (const Side side : both_sides) trigger_stops(instrument, side, price, Cause::stop_by_sale);
}

/// Runs the stops that have been triggered, in their time priority.
void run_triggered_stops(Core& core, Instrument& instrument);

}  // namespace venuesim

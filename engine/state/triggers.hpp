// Stop and stop-limit orders (Cboe 5.6).
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Keeps a stop off the book until it is triggered.
void park_stop(Instrument& instrument, LiveOrder& order);

/// Triggers the stops on `side` that `price` has reached.
void trigger_stops(Instrument& instrument, Side side, Price price, Cause cause);

}  // namespace venuesim

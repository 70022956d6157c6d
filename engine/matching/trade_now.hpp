// Orders that take liquidity while they rest, and keep their place: Trade Now and discretion.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets the Trade Now orders on `side` take an order that has just been posted at `locking_price`.
void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price);

/// Lets a resting order take as far as its discretion goes or, if it `trades_now`, at its own price. It may be retired.
void take_from_rest(Core& core, Instrument& instrument, LiveOrder& order, bool trades_now);

}  // namespace venuesim

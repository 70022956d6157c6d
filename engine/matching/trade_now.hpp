// Orders that take liquidity while they rest, and keep their place: Trade Now and discretion.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets the Trade Now orders on `side` take an order that has just been posted at `locking_price`.
void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price);

/// Lets a resting order take as far as `range_end` or, with none, what locks it. It may be retired on return.
void take_from_rest(Core& core, Instrument& instrument, LiveOrder& order, Price range_end);

}  // namespace venuesim

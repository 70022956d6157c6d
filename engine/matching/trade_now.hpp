// Orders that take liquidity while they rest, and keep their place: Trade Now and discretion.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets the Trade Now orders on `side` take an order that has just been posted at `locking_price`.
void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price);

/// Lets orders with discretion take what lies in their range.
void run_discretion(Core& core, Instrument& instrument);

void apply(Core& core, const TakeLocked& request);

}  // namespace venuesim

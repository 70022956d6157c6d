// Orders that take liquidity while they rest, and keep their place: Trade Now and discretion.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets the Trade Now orders on `side` take an order that has just been posted at `locking_price`.
void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price);

/// Takers go by id, because one may finish another. Each sees the market that the last one left.
void let_each_take(Core& core, Instrument& instrument, const std::vector<OrderId>& ids, bool trades_now);

}  // namespace venuesim

// What happens to a reserve while its order rests: refills, and Rule 201.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Refills the reserve orders whose displayed slices have traded, in the order in which they traded.
void refill_reserves(Core& core, Instrument& instrument);

/// Under Rule 201 a short sale's displayed shares stay at the NBB, while its reserve lies above it. Gives the price
/// that the reserve must move to, or no_price if it is where it belongs.
Price reserve_price_due(const LiveOrder& order, const Context& now);

/// Moves it there, if it must move.
void keep_reserve_above_bid(Core& core, Instrument& instrument, LiveOrder& order, const Context& now);

}  // namespace venuesim

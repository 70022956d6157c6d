// The simulated markets that orders are routed to.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Sends as much of the order as the quote can take. Unless the market has latency, it answers at once.
void route_to(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote);

/// An order reaches a market that has latency, or a market shows its size again.
void perform(Core& core, const AwayAction& action);

}  // namespace venuesim

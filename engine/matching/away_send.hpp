// The simulated markets that orders are routed to.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Sends as much of the order as the quote can take. Unless the market has latency, it answers at once.
void route_to(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote);

/// Takes `qty` shares off the quote, and arranges for the market to show them again if it does that.
void use_quote(Core& core, Instrument& instrument, Side side, const AwayQuote& quote, Quantity qty);

/// Reports the market's answer, and gives the number of shares that come back.
Quantity answer(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote, Quantity sent,
                Quantity fillable);

}  // namespace venuesim

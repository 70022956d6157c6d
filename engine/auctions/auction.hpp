// The opening, closing and halt crosses.
#pragma once

#include "engine/state/core.hpp"
#include "orders/auctions/nasdaq_cross.hpp"

namespace venuesim {

/// What the cross would do now. If nothing could trade, it has no price but may have an imbalance.
CrossPrice indicate(const Core& core, const Instrument& instrument, Cross cross);

/// Runs the cross, and cancels what is left of the orders that were for it alone. Returns its price, or no_price.
Price run_cross(Core& core, Instrument& instrument, Cross cross);

/// Cancels the orders that were for this cross alone.
void cancel_cross_orders(Core& core, Instrument& instrument, Cross cross, const Refusal& refusal);

/// When an imbalance message is next due; `unlimited` if none is.
Nanos next_imbalance(const Core& core, const Instrument& instrument);
void publish_imbalance(Core& core, Instrument& instrument);

}  // namespace venuesim

// Holds an auction, by the method that the rulebook names for it.
#pragma once

#include "engine/state/core.hpp"
#include "orders/auctions/method.hpp"

namespace venuesim {

/// What the auction would do now.
Clearing indicate(const Core& core, const Instrument& instrument, Cross auction);

/// Runs the auction, and cancels what is left of the orders that were for it alone. Returns its price, or no_price.
Price run_auction(Core& core, Instrument& instrument, Cross auction);

/// Cancels the orders that were for this auction alone, and those whose cancel has waited for it.
void cancel_auction_orders(Core& core, Instrument& instrument, Cross auction, const Refusal& refusal);

/// Why the auction cannot be held now, if its method is one that can wait.
Delay delay_of(const Core& core, const Instrument& instrument, Cross auction);

// Where there is no closing auction. The caller settles.
Nanos next_on_close_release(const Core& core, const Instrument& instrument);
void release_on_close_orders(Core& core, Instrument& instrument);

}  // namespace venuesim

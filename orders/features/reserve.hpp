// Reserve orders: how much is displayed, and when it is refilled.
#pragma once

#include "orders/base/random.hpp"
#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

Refusal check_display_size(const NewOrder& order, const Rulebook& rules, const Listing& listing);

/// Says so if an odd-lot display size has put the whole order on display.
Why display_size_note(const Order& order, const Rulebook& rules, const Listing& listing);

/// The size of the next displayed slice, at most `available`.
Quantity next_slice(const Order& order, Quantity available, const Rulebook& rules, const Listing& listing,
                    Random& random);

/// The cause of a refill, or Cause::none if `displayed` shares are still enough.
Why refill_due(Quantity displayed, const Rulebook& rules, const Listing& listing);

}  // namespace venuesim

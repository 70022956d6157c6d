// Reserve orders: how much is displayed, and when it is refilled.
#pragma once

#include <optional>

#include "orders/base/random.hpp"
#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

/// The size of the next displayed slice, at most `available`.
Quantity next_slice(const Order& order, Quantity available, const Rulebook& rules, const Listing& listing,
                    Random& random);

/// Why the order is refilled; nothing if `displayed` shares are still enough.
std::optional<Why> refill_due(Quantity displayed, const Rulebook& rules, const Listing& listing);

}  // namespace venuesim

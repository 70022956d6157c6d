// Primary, market and midpoint pegs, pegged discretion, and the collar (PHLX 3301B(d)).
#pragma once

#include "orders/causes.hpp"
#include "orders/order.hpp"
#include "orders/situation.hpp"

namespace venuesim {

/// A price and its explanation. With no price, `why` says what is missing.
struct Pricing {
    Price price = no_price;
    Why why{};
};

/// What a peg follows.
enum class Reference : std::uint8_t { own_side, own_side_away, far_side, midpoint };

Reference reference_of(const Order& order, const Rulebook& rules);

/// A midpoint is doubled, to be exact. There is none in a crossed or one-sided market.
Price reference_price(Reference reference, Side side, const Situation& now);

/// The pegged price, capped by the order's limit.
Pricing pegged_price(const Order& order, const Situation& now);

/// Why a peg that has no price may not wait for one; nothing if it may.
Refusal cannot_wait(const Order& order, const Pricing& unpriced);

/// Why a resting Fixed Midpoint order must go; nothing if it may stay.
Refusal fixed_midpoint_ends(const Order& order, const Situation& now);

/// The far end of the order's discretionary range when it is priced at `price`, or no_price.
Price discretion_price(const Order& order, Price price, const Situation& now);

bool has_collar(const Order& order, const Rulebook& rules);

/// The most aggressive price inside the order's collar, or no_price.
Price collar_price(const Order& order, const Rulebook& rules);

/// The price that is through the collar, and why; no price if the order is inside it.
Pricing collar_breach(const Order& order, Price price, const Situation& now);

}  // namespace venuesim

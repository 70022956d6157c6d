// Primary, market and midpoint pegs.
#pragma once

#include "orders/features/hooks.hpp"

namespace venuesim {

Reference reference_of(const Order& order, const Rulebook& rules);

/// Explains the price that follow() has given.
Why how_pegged(Reference reference, Price offset, Side side, Price price, const Context& now);

/// The pegged price, capped by the order's limit.
Pricing pegged_price(const Order& order, const Context& now);

/// Adds what a peg of any kind follows.
void wake_on_reference(const Order& order, const Context& now, Sensitivity& sensitivity);

/// Before the upgrade of OUCH, the protocol decided that a midpoint order was Fixed.
constexpr bool fixes_every_midpoint(const Rulebook& rules, Protocol via) {
    return !rules.upgraded_ouch && rules.by_protocol(rules.protocols.fixed_before_upgrade, via);
}

}  // namespace venuesim

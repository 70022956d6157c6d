// Is an order valid in itself? The checks run in the order of the validation reasons.
#pragma once

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

/// What is known when an order arrives.
struct Arrival {
    Nanos now = 0;
    Role role = Role::none;
    bool halted = false;
    Refusal id_fault{};
    bool in_bulk = false;
};

Refusal validate(const NewOrder& order, const Rulebook& rules, const Listing& listing, const Arrival& arrival);

/// True for a displayed limit order with a sound size and price and nothing else to check but the hour.
inline bool is_plain_and_sound(const NewOrder& order, const Rulebook& rules, const Listing& listing) {
    const auto is_from_one_to = [](std::int64_t value, std::int64_t most) {
        return likely(static_cast<std::uint64_t>(value) - 1 < static_cast<std::uint64_t>(most));
    };
    return (!order.attributes || likely(are_plain(*order.attributes))) && likely(order.type == OrderType::limit) &&
           is_from_one_to(order.qty, rules.size_limit) && is_from_one_to(order.price, rules.price_limit) &&
           listing.ticks.allows(order.price);
}

/// Before the upgrade of OUCH, the protocol decided that a midpoint order was Fixed.
constexpr bool fixes_every_midpoint(const Rulebook& rules, Protocol via) {
    return !rules.upgraded_ouch && rules.by_protocol(rules.protocols.fixed_before_upgrade, via);
}

}  // namespace venuesim

// Is an order valid in itself? The checks run in the order of the validation reasons.
#pragma once
#include "orders/features/feature.hpp"

namespace venuesim {

Refusal validate(const NewOrder& order, const Profile& profile, const Arrival& arrival);

/// True for a displayed limit order with a sound size and price and nothing else to check but the hour.
inline bool is_plain_and_sound(const NewOrder& order, const Rulebook& rules, const Listing& listing) {
    const auto is_from_one_to = [](std::int64_t value, std::int64_t most) {
        return likely(static_cast<std::uint64_t>(value) - 1 < static_cast<std::uint64_t>(most));
    };
    return (!order.attributes || likely(are_plain(*order.attributes))) && likely(order.type == OrderType::limit) &&
           is_from_one_to(order.qty, rules.size_limit) && is_from_one_to(order.price, rules.price_limit) &&
           listing.ticks.allows(order.price);
}

}  // namespace venuesim

// From an order's terms to how it is handled, the price it works at, and how far it may take.
// These put the rules that bind every order together with the hooks of the order's features.
#pragma once

#include <algorithm>

#include "orders/features/feature.hpp"

namespace venuesim {

/// Gives a tracked order its profile, and any order `hidden` and `routable`. The features may change its terms.
void classify(Order& order, Profile profile, Role role, const Rulebook& rules);

/// Shows the market to the features of a tracked order.
inline void show_market(Order& order, const Context& now) {
    for_each_hook(acting_on(order), &Hooks::on_view, [&](auto on_view) { on_view(order, order.extra->memory, now); });
}

/// The order's own price: its limit, or what it is pegged to.
inline Pricing own_price(const Order& order, const Context& now) {
    if (const auto hook = first_hook(acting_on(order), &Hooks::own_price)) return hook(order, now);
    if (exists(order.state().anchor)) return {order.state().anchor};
    return {exists(order.limit) ? Price{order.limit} : any_price(order.side)};
}

/// `own` held back by the LULD band, its features and the short sale restriction.
Pricing working_price(const Order& order, const Pricing& own, const Context& now);

/// The first cap that `price` is past; failing that, one that would end the order; or none.
Cap cap_on(const Order& order, Price price, const Context& now);

/// The worst price at which the order may take, away quotes aside.
Price taking_limit(const Order& order, const Pricing& working, const Context& now);

/// Why an order cannot even be accepted at present prices; nothing if it can.
Refusal check_pricing(const Order& order, const Context& now);
/// False if check_pricing() is sure to pass the order, in any market.
bool can_lack_price(const NewOrder& order, const Profile& profile, const Rulebook& rules);

/// The least that the order may trade at once while `open` shares are left.
inline Quantity least_fill(const Order& order, Quantity open, const Rulebook& rules, const Listing& listing) {
    Quantity least = 0;
    for_each_hook(acting_on(order), &Hooks::least_fill,
                  [&](auto hook) { least = std::max(least, hook(order, open, rules, listing)); });
    return least;
}

/// Is what the order cannot trade on arrival cancelled?
inline bool never_rests(const Order& order, const Rulebook& rules) {
    if (order.is_market()) return rules.market_orders == MarketOrders::immediate;
    return is_immediate(order.tif) || (order.is(Trait::rests_only_hidden) && !order.hidden);
}

/// Null unless it works one NBBO price at a time.
const Steps* steps_of(const Order& order, const Rulebook& rules);

/// The price at which such an order works when the far quote is `quote`.
Price level_price(const Order& order, Price quote, Price limit, const Context& now);

}  // namespace venuesim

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

/// The own price of an order that no feature prices.
inline Price fixed_price(const Order& order) {
    if (exists(order.state().anchor)) return order.state().anchor;
    if (exists(order.state().banded_at)) return order.state().banded_at;
    const Price limit = limit_in_force(order);
    return exists(limit) ? limit : any_price(order.side);
}

/// The order's own price: its limit, or what it is pegged to.
inline Pricing own_price(const Order& order, const Context& now) {
    const auto hook = first_hook(acting_on(order), &Hooks::own_price);
    return hook != nullptr ? hook(order, now) : Pricing{fixed_price(order)};
}

/// The NBB, if the order is a short sale that Rule 201 binds.
inline Price short_sale_floor(const Order& order, const Context& now) {
    return order.marking == Marking::short_sale && order.side == Side::sell ? now.market.short_sale_floor : no_price;
}

/// Holds a price back by the LULD band, the order's features and the short sale restriction.
inline void restrain(const Order& order, Pricing& pricing, const Context& now) {
    if (!exists(pricing.price)) return;
    if (const Price band = now.market.band[order.side]; through(order.side, pricing.price, band)) {
        pricing = {band, {Cause::band_caps, {pricing.price, band}}, Restraint::band, Reason::luld, Cause::band_lifted};
    }
    for_each_hook(acting_on(order, now.imposed), &Hooks::restrain, [&](auto hook) { hook(order, pricing, now); });
    if (const Price floor = short_sale_floor(order, now); reaches(Side::sell, pricing.price, floor)) {
        pricing = {now.listing.ticks.behind(Side::sell, floor),
                   {Cause::short_sale_floor, {floor}},
                   Restraint::short_sale,
                   Reason::none,
                   Cause::short_sale_lifted};
    }
}

/// `own` after that.
inline Pricing working_price(const Order& order, Pricing own, const Context& now) {
    restrain(order, own, now);
    return own;
}

/// The first cap that `price` is past; failing that, one that would end the order; or none.
inline Cap cap_on(const Order& order, Price price, const Context& now) {
    Cap cap;
    for_each_hook(acting_on(order, now.imposed), &Hooks::cap_price, [&](auto cap_price) {
        const Cap next = cap_price(order, price, now);
        if (!exists(cap.offending) && next.effect != Cap::Effect::none) cap = next;
    });
    return cap;
}

/// The worst price at which the order may take, away quotes aside.
inline Price taking_limit(const Order& order, const Pricing& working, const Context& now) {
    const Price floor = short_sale_floor(order, now);
    const Price just_above_floor = exists(floor) ? floor + 1 : no_price;

    // A restricted short sale is shown a whole tick above the NBB, but may trade at a midpoint below that.
    Price limit = working.restraint == Restraint::short_sale ? just_above_floor : working.price;
    for_each_hook(acting_on(order), &Hooks::taking_limit,
                  [&](auto hook) { limit = hook(order, working.price, limit, now); });
    return capped(order.side, limit, just_above_floor);
}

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
    if (order.is_market() && rules.market_orders != MarketOrders::resting)
        return rules.market_orders == MarketOrders::immediate;
    return is_immediate(order.tif) || (order.is(Trait::rests_only_hidden) && !order.hidden);
}

/// Does Price Adjust lower its limit to the price that it would lock?
inline bool is_adjusted_once(const Order& order, const Rulebook& rules) {
    return rules.adjusts_once && !order.hidden && !order.is_market() && !order.is(Trait::follows_market) &&
           order.attributes().on_lock != OnLock::follow;
}

/// Null unless it works one NBBO price at a time.
inline const Steps* steps_of(const Order& order, const Rulebook& rules) {
    static constexpr Steps market_steps{
        .works = Cause::market_level, .waits = Cause::market_waits, .ends_immediate = Cause::market_rest};
    if (order.is_market()) return rules.market_orders == MarketOrders::working ? &market_steps : nullptr;
    return order.state().levels_done ? nullptr : first_hook(acting_on(order), &Hooks::steps);
}

/// The price at which such an order works when the far quote is `quote`.
Price level_price(const Order& order, Price quote, Price limit, const Context& now);

}  // namespace venuesim

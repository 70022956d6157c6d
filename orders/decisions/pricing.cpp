#include "orders/decisions/pricing.hpp"

#include "orders/features/catalogue.hpp"
#include "orders/features/pegging.hpp"

namespace venuesim {
namespace {

bool asks_to_route(const Profile& profile) {
    return profile.features.among({Feature::route, Feature::routable_ioc}).any();
}

bool is_routable(const Order& order, const Profile& profile, const Rulebook& rules) {
    if (profile.traits.has(Trait::never_routes) || order.attributes().route == Route::none ||
        order.tif == TimeInForce::fok || !rules.offers(Feature::route))
        return false;
    if (!rules.route_by_default) return asks_to_route(profile);
    return !profile.traits.has(Trait::routes_only_if_asked) && order.tif != TimeInForce::ioc;
}

Price short_sale_floor(const Order& order, const Context& now) {
    return order.marking == Marking::short_sale && order.side == Side::sell ? now.market.short_sale_floor : no_price;
}

}  // namespace

void classify(Order& order, Profile profile, Role role, const Rulebook& rules) {
    order.hidden = profile.traits.has(Trait::hidden);
    if (order.extra != nullptr) {
        const OrderType type = order.type;
        const Peg peg = order.peg();
        for_each_hook(profile.acting, &Hooks::classify, [&](auto hook) { hook(order, role, rules); });
        if (order.type != type || order.peg() != peg) profile = profile_of(terms_of(order));
        order.extra->profile = profile;
    }
    order.routable = is_routable(order, profile, rules);
}

Pricing working_price(const Order& order, const Pricing& own, const Context& now) {
    if (!exists(own.price)) return own;
    Pricing pricing = own;
    if (const Price band = now.market.band[order.side]; through(order.side, pricing.price, band)) {
        pricing = {band, {Cause::band_caps, {own.price, band}}, Restraint::band, Reason::luld, Cause::band_lifted};
    }
    for_each_hook(acting_on(order, now.imposed), &Hooks::restrain,
                  [&](auto restrain) { restrain(order, pricing, now); });
    if (const Price floor = short_sale_floor(order, now); reaches(Side::sell, pricing.price, floor)) {
        pricing = {now.listing.ticks.behind(Side::sell, floor),
                   {Cause::short_sale_floor, {floor}},
                   Restraint::short_sale,
                   Reason::none,
                   Cause::short_sale_lifted};
    }
    return pricing;
}

Cap cap_on(const Order& order, Price price, const Context& now) {
    Cap cap;
    for_each_hook(acting_on(order, now.imposed), &Hooks::cap_price, [&](auto cap_price) {
        const Cap next = cap_price(order, price, now);
        if (!exists(cap.offending) && next.effect != Cap::Effect::none) cap = next;
    });
    return cap;
}

Price taking_limit(const Order& order, const Pricing& working, const Context& now) {
    const Price floor = short_sale_floor(order, now);
    const Price just_above_floor = exists(floor) ? floor + 1 : no_price;

    // A restricted short sale is shown a whole tick above the NBB, but may trade at a midpoint below that.
    Price limit = working.restraint == Restraint::short_sale ? just_above_floor : working.price;
    for_each_hook(acting_on(order), &Hooks::taking_limit,
                  [&](auto hook) { limit = hook(order, working.price, limit, now); });
    return capped(order.side, limit, just_above_floor);
}

bool can_lack_price(const NewOrder& order, const Profile& profile, const Rulebook& rules) {
    return profile.traits.has(Trait::needs_a_price_on_entry) ||
           (profile.traits.has(Trait::follows_market) &&
            (asks_to_route(profile) || fixes_every_midpoint(rules, order.via)));
}

Refusal check_pricing(const Order& order, const Context& now) {
    if (order.is_market() && steps_of(order, now.rules) != nullptr && !order.is(Trait::waits_for_trigger) &&
        !is_for_auction(order.tif) && !exists(now.market.nbbo[opposite(order.side)])) {
        return {Reason::no_peg_price, {Cause::market_no_quote}};
    }
    const Pricing own = own_price(order, now);
    if (exists(own.price)) return {};
    // One that could be held is accepted, even if its time in force will then have it cancelled.
    const bool can_be_held = first_hook(acting_on(order), &Hooks::hold) != nullptr && !order.routable;
    return can_be_held && own.ending == Reason::no_peg_price ? Refusal{} : Refusal{own.ending, own.why};
}

const Steps* steps_of(const Order& order, const Rulebook& rules) {
    static constexpr Steps market_steps{
        .works = Cause::market_level, .waits = Cause::market_waits, .ends_immediate = Cause::market_rest};
    if (order.is_market()) return rules.market_orders == MarketOrders::working ? &market_steps : nullptr;
    return order.state().levels_done ? nullptr : first_hook(acting_on(order), &Hooks::steps);
}

// A market order that is waiting when the market crosses works at its own side's quote.
Price level_price(const Order& order, Price quote, Price limit, const Context& now) {
    const bool waiting_market = order.is_market() && order.state().waiting == Waiting::for_quote;
    return capped(order.side, waiting_market ? best_of(order.side, quote, now.market.nbbo[order.side]) : quote, limit);
}

}  // namespace venuesim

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
        !rules.offers(Feature::route))
        return false;
    if (!rules.route_by_default) return asks_to_route(profile);
    return !profile.traits.has(Trait::routes_only_if_asked) &&
           (order.tif != TimeInForce::ioc || (rules.ioc_routes && asks_to_route(profile)));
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

bool can_lack_price(const NewOrder& order, const Profile& profile, const Rulebook& rules) {
    return profile.traits.has(Trait::needs_a_price_on_entry) ||
           (profile.traits.has(Trait::follows_market) &&
            (asks_to_route(profile) || rules.pegs_need_clear_market || fixes_every_midpoint(rules, order.via)));
}

Refusal check_pricing(const Order& order, const Context& now) {
    if (order.is_market() && steps_of(order, now.rules) != nullptr && !order.is(Trait::waits_for_trigger) &&
        !is_for_auction(order.tif) && !exists(now.market.nbbo[opposite(order.side)])) {
        return {Reason::no_peg_price, {Cause::market_no_quote}};
    }
    if (const auto admit = first_hook(acting_on(order), &Hooks::admit)) {
        if (const Refusal refusal = admit(order, now)) return refusal;
    }
    const Pricing own = own_price(order, now);
    if (exists(own.price)) return {};
    // One that could be held is accepted, even if its time in force will then have it cancelled.
    const bool can_be_held = first_hook(acting_on(order), &Hooks::hold) != nullptr && !order.routable;
    return can_be_held && own.ending == Reason::no_peg_price ? Refusal{} : Refusal{own.ending, own.why};
}

// A market order that is waiting when the market crosses works at its own side's quote.
Price level_price(const Order& order, Price quote, Price limit, const Context& now) {
    const Side side = order.side;
    Price own_quote = now.market.nbbo[side];
    if (!order.is_market() || order.state().waiting != Waiting::for_quote || !exists(own_quote) ||
        !through(side, own_quote, quote))
        return capped(side, quote, limit);
    if (const Cap cap = cap_on(order, own_quote, now); cap.effect == Cap::Effect::stops)
        own_quote = now.listing.ticks.round_passive(side, cap.price);
    return capped(side, best_of(side, quote, own_quote), limit);
}

}  // namespace venuesim

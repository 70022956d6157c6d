#include "orders/decisions/validation.hpp"

#include "orders/decisions/order_hours.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/features/pegging.hpp"

namespace venuesim {
namespace {

using Check = Fault::Check;

Quantity size_limit_of(const NewOrder& order, const Rulebook& rules) {
    return unlikely(is_for_auction(order.tif)) && rules.auction_size_limit > 0 ? rules.auction_size_limit
                                                                               : rules.size_limit;
}

/// The earliest that the order's size, its price or any of its features has.
Fault find_fault(const NewOrder& order, Features features, const Arrival& arrival) {
    Fault earliest;
    const auto note = [&](const Fault& fault) {
        if (unlikely(fault.check < earliest.check)) earliest = fault;
    };
    if (const Quantity most = size_limit_of(order, arrival.rules); unlikely(order.qty < 1 || order.qty > most)) {
        note({Check::size, {Reason::bad_quantity, {Cause::size_out_of_range, {order.qty, most}}}});
    }
    if (!likely(is_valid_price(order.price, arrival))) note(check_price(order.price, arrival));
    for (const Feature feature : features) {
        if (const auto check = spec_of(feature).validate) note(check(order, attributes_of(order), arrival));
    }
    return earliest;
}

Refusal check_offered(const NewOrder& order, Features features, const Rulebook& rules) {
    if (features.has(Feature::midpoint) && fixes_every_midpoint(rules, order.via))
        features.set(Feature::managed_peg, false);
    if (const Features missing = features.among(features_needing_offer()).without(rules.features); missing.any()) {
        return {Reason::unsupported, {Cause::not_offered, {fact(missing.first())}}};
    }
    if (order.marking != Marking::none && !rules.takes_short_sales)
        return {Reason::unsupported, {Cause::no_short_sales}};
    if (const Features extra = features.among(rules.by_protocol(rules.protocols.refused, order.via)); extra.any()) {
        const Cause cause = order.via == Protocol::flite ? Cause::not_on_flite : Cause::not_offered;
        return {Reason::unsupported, {cause, {fact(extra.first())}}};
    }
    if (rules.upgraded_ouch) return {};
    const Features extra = features.among(rules.by_protocol(rules.protocols.refused_before_upgrade, order.via));
    return extra.any() ? Refusal{Reason::unsupported, {Cause::not_on_old_ouch, {fact(extra.first())}}} : Refusal{};
}

Refusal conflict_between(Feature feature, Features clashing) {
    return {Reason::bad_combination, {Cause::conflict, {fact(feature), fact(clashing.first())}}};
}

Refusal check_conflicts(Features features, const Conflicts& table) {
    for (const auto& [feature, others] : table) {
        if (features.has(feature) && features.among(others).any())
            return conflict_between(feature, features.among(others));
    }
    return {};
}

Refusal check_combination(Features features, const Rulebook& rules) {
    for (const Feature feature : features) {
        if (const Features clashing = features.among(spec_of(feature).conflicts); clashing.any())
            return conflict_between(feature, clashing);
    }
    Refusal refusal = check_conflicts(features, rules.conflicts);
    if (!refusal && rules.peg_style == PegStyle::passive)
        refusal = check_conflicts(features, rules.passive_peg_conflicts);
    if (!refusal && rules.market_orders == MarketOrders::working)
        refusal = check_conflicts(features, rules.working_market_conflicts);
    if (refusal) return refusal;
    for (const Feature feature : features) {
        if (const Features lacking = spec_of(feature).needs.without(features); lacking.any()) {
            return {Reason::bad_combination, {Cause::needs, {fact(feature), fact(lacking.first())}}};
        }
    }
    return {};
}

Refusal check_role(const Profile& profile, Role role, const Rulebook& rules) {
    if (const Features barred = profile.features.among(rules.barred.at(index(role))); barred.any())
        return {Reason::not_permitted, {Cause::barred_by_role, {fact(barred.first()), fact(role)}}};
    if (!profile.traits.has(Trait::market_makers_only) || role == Role::market_maker) return {};
    if (role == Role::dmm && rules.bulk_from_dmm && profile.features.has(Feature::bulk)) return {};
    auto reserved = profile.features.begin();
    while (!spec_of(*reserved).traits.has(Trait::market_makers_only)) ++reserved;
    return {Reason::not_permitted, {Cause::market_makers_only, {fact(*reserved)}}};
}

}  // namespace

[[gnu::hot, gnu::flatten]] Refusal validate(const NewOrder& order, const Profile& profile, const Arrival& arrival) {
    const Fault fault = find_fault(order, profile.features, arrival);
    if (fault.check <= Check::increment) return fault.refusal;
    if (arrival.id_fault) return arrival.id_fault;
    if (const Refusal refusal = check_offered(order, profile.features, arrival.rules)) return refusal;
    if (const Refusal refusal = check_auction_is_held(order, profile, arrival)) return refusal;
    if (fault.check == Check::type) return fault.refusal;
    if (const Refusal refusal = check_combination(profile.features, arrival.rules)) return refusal;
    if (fault.check <= Check::prices_agree) return fault.refusal;
    if (const Refusal refusal = check_role(profile, arrival.role, arrival.rules)) return refusal;
    if (fault.refusal) return fault.refusal;
    if (const Refusal refusal = check_hours(order, profile, arrival)) return refusal;
    return unlikely(arrival.halted) ? check_in_halt(order, profile, arrival) : Refusal{};
}

}  // namespace venuesim

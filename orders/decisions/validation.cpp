#include "orders/decisions/validation.hpp"

#include <array>

#include "orders/auctions/timetable.hpp"
#include "orders/features/reserve.hpp"

namespace venuesim {
namespace {

using F = Feature;

struct Pairing {
    Feature feature;
    Features others;
};

constexpr auto conflicts = std::to_array<Pairing>({
    {F::market_order,
     {F::non_displayed, F::price_to_display, F::post_only, F::market_maker_peg, F::inside_limit, F::reserve,
      F::discretion, F::iso}},
    {F::post_only, {F::peg, F::discretion, F::route, F::routable_ioc, F::stop, F::minimum}},
    {F::midpoint_post_only, {F::quote_peg, F::discretion, F::route, F::routable_ioc, F::iso}},
    {F::market_maker_peg, {F::peg, F::reserve, F::discretion, F::route, F::minimum, F::stop, F::iso, F::immediate}},
    {F::inside_limit, {F::peg, F::discretion, F::minimum, F::stop, F::iso}},
    {F::reserve, {F::non_displayed, F::midpoint}},
    {F::minimum, {F::route, F::routable_ioc}},
    {F::stop, {F::peg, F::discretion}},
    {F::auction,
     {F::non_displayed, F::post_only, F::market_maker_peg, F::inside_limit, F::peg, F::reserve, F::discretion,
      F::minimum, F::stop, F::route, F::iso}},
});

constexpr auto needs = std::to_array<Pairing>({
    {F::offset, {F::quote_peg}},
    {F::random_reserve, {F::reserve}},
    {F::minimum_each, {F::minimum}},
    {F::good_till_time, {F::expiry}},
    {F::expiry, {F::good_till_time}},
    {F::imbalance_only, {F::auction}},
    {F::imbalance_only, {F::limit_price}},
});

Refusal check_sizes(const NewOrder& order, const Rulebook& rules, const Listing& listing) {
    const Attributes& with = attributes_of(order);
    const auto out_of_range = [&](Quantity size) {
        return Refusal{Reason::bad_quantity, {Cause::size_out_of_range, {size, rules.size_limit}}};
    };
    if (order.qty < 1 || order.qty > rules.size_limit) return out_of_range(order.qty);
    for (const Quantity size : {with.show, with.show_range, with.min}) {
        if (size < 0 || size > rules.size_limit) return out_of_range(size);
    }
    const bool needs_round_lot = rules.by_protocol(rules.protocols.minimum_in_lots, order.via);
    if (with.min > order.qty || (needs_round_lot && with.min % listing.lot != 0)) {
        return {Reason::bad_quantity, {Cause::minimum_invalid, {with.min, order.qty, listing.lot}}};
    }
    return {};
}

Refusal check_prices(const NewOrder& order, const Rulebook& rules, const Listing& listing) {
    const Attributes& with = attributes_of(order);
    const auto out_of_range = [&](Price price) {
        return Refusal{Reason::bad_price, {Cause::price_out_of_range, {price, rules.price_limit}}};
    };
    const std::array prices{order.price, with.stop, with.discretion};
    for (const Price price : prices) {
        if (exists(price) && (price < 1 || price > rules.price_limit)) return out_of_range(price);
    }
    for (const Price offset : {with.offset, with.discretion_offset}) {
        if (offset < -rules.price_limit || offset > rules.price_limit) return out_of_range(offset);
    }
    for (const Price price : prices) {
        if (exists(price) && !listing.ticks.allows(price)) {
            return {Reason::bad_increment, {Cause::off_tick, {price, listing.ticks.at(price)}}};
        }
    }
    return {};
}

Refusal check_offered(const NewOrder& order, Features features, const Rulebook& rules) {
    if (features.has(F::midpoint) && fixes_every_midpoint(rules, order.via)) features.set(F::managed_peg, false);
    if (const Features missing = features.beyond(rules.features); missing.any()) {
        return {Reason::unsupported, {Cause::not_offered, {fact(missing.first())}}};
    }
    if (const Features extra = features.among(rules.by_protocol(rules.protocols.refused, order.via)); extra.any()) {
        const Cause cause = order.via == Protocol::flite ? Cause::not_on_flite : Cause::not_offered;
        return {Reason::unsupported, {cause, {fact(extra.first())}}};
    }
    if (rules.upgraded_ouch) return {};
    const Features extra = features.among(rules.by_protocol(rules.protocols.refused_before_upgrade, order.via));
    return extra.any() ? Refusal{Reason::unsupported, {Cause::not_on_old_ouch, {fact(extra.first())}}} : Refusal{};
}

Why find_conflict(Features features, const auto& table) {
    // Nearly every order has none, which can be told without a branch.
    Features ruled_out;
#pragma GCC unroll 16
    for (const auto& [feature, others] : table) ruled_out.add(others, features.has(feature));
    if (likely(!features.among(ruled_out).any())) return {};
    for (const auto& [feature, others] : table) {
        if (const Features clash = features.among(others); features.has(feature) && clash.any()) {
            return {Cause::conflict, {fact(feature), fact(clash.first())}};
        }
    }
    return {};
}

Why find_venue_conflict(Features features, const Rulebook& rules) {
    Why why = find_conflict(features, rules.conflicts);
    if (why.cause == Cause::none && rules.peg_style == PegStyle::passive) {
        why = find_conflict(features, rules.passive_peg_conflicts);
    }
    if (why.cause == Cause::none && rules.market_orders == MarketOrders::working) {
        why = find_conflict(features, rules.working_market_conflicts);
    }
    return why;
}

Why find_bad_combination(const NewOrder& order, Features features, const Rulebook& rules, Nanos now) {
    const Attributes& with = attributes_of(order);
    if (features.has(F::inside_limit) && features.has(F::immediate) && !features.has(F::routable_ioc)) {
        return {Cause::inside_not_ioc};
    }
    if (const Why why = find_conflict(features, conflicts); unlikely(why.cause != Cause::none)) return why;
    if (const Why why = find_venue_conflict(features, rules); unlikely(why.cause != Cause::none)) return why;
#pragma GCC unroll 16
    for (const auto& [feature, others] : needs) {
        if (unlikely(features.lacks(others, feature))) {
            return {Cause::needs, {fact(feature), fact(others.first())}};
        }
    }
    if (features.has(F::expiry) && with.expire <= now) return {Cause::expiry_passed, {with.expire}};
    if (with.show_range >= with.show && with.show > 0) return {Cause::range_too_wide, {with.show_range, with.show}};
    if (!features.has(F::peg) && exists(with.discretion) && through(order.side, order.price, with.discretion)) {
        return {Cause::discretion_short, {with.discretion, order.price}};
    }
    return {};
}

Refusal check_role(Features features, Role role) {
    if (const Features reserved = features.among({F::market_maker_peg, F::bulk});
        reserved.any() && role != Role::market_maker) {
        return {Reason::not_permitted, {Cause::market_makers_only, {fact(reserved.first())}}};
    }
    if (features.has(F::inside_limit) && role == Role::dmm) return {Reason::not_permitted, {Cause::dmm_barred}};
    return {};
}

Refusal check_hours(const NewOrder& order, Features features, const Rulebook& rules, Nanos now) {
    if (!rules.sessions) return {};
    const bool works_the_nbbo = features.has(F::market_order) && !features.has(F::auction) && !features.has(F::stop) &&
                                rules.market_orders == MarketOrders::working;
    const bool market_hours_only = features.among({F::peg, F::market_maker_peg}).any() || works_the_nbbo;
    const Nanos from = market_hours_only ? rules.market_open : rules.system_open;
    const Nanos until = market_hours_only || order.tif == TimeInForce::day ? rules.market_close : rules.system_close;
    if (now < from || now >= until) return {Reason::closed, {Cause::outside_hours, {from, until}}};
    return {};
}

}  // namespace

[[gnu::hot]] Refusal validate(const NewOrder& order, const Rulebook& rules, const Listing& listing,
                              const Arrival& arrival) {
    if (const Refusal refusal = check_sizes(order, rules, listing)) return refusal;
    if (const Refusal refusal = check_prices(order, rules, listing)) return refusal;
    if (arrival.id_fault) return arrival.id_fault;

    Features features = features_of(order);
    features.set(F::bulk, arrival.in_bulk);
    if (const Refusal refusal = check_offered(order, features, rules)) return refusal;
    if (const Why why = find_bad_combination(order, features, rules, arrival.now); unlikely(why.cause != Cause::none)) {
        return {Reason::bad_combination, why};
    }
    if (const Refusal refusal = check_role(features, arrival.role)) return refusal;
    if (const Refusal refusal = check_display_size(order, rules, listing)) return refusal;
    if (const Refusal refusal = check_hours(order, features, rules, arrival.now)) return refusal;
    if (features.has(F::auction)) return check_cut_off(order, rules, arrival.now, arrival.halted);

    const bool needs_a_market = features.among({F::immediate, F::market_order, F::midpoint}).any();
    if (arrival.halted && needs_a_market && !features.has(F::stop)) {
        return {Reason::halted, {Cause::refused_in_halt}};
    }
    return {};
}

}  // namespace venuesim

// Midpoint Peg Post-Only: it trades when it crosses, and posts when it only locks. pegging.cpp gives its price.
#include "orders/features/feature.hpp"

namespace venuesim::features::midpoint_post_only {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"midpoint-post-only", where_offered<Feature::midpoint_post_only>, "midpoint-post-only",
     "A Midpoint Peg Post-Only order, Fixed or Managed, trades when it crosses and posts when it locks. It must be "
     "priced above $1."},
});

constexpr Sentence midpoint_crosses =
    sentence("midpoint-crosses", "midpoint-post-only",
             "its price {0:$} crosses the resting order at {price}; had it only locked, it would have posted");
constexpr std::array sentences{midpoint_crosses};

Price taking_limit(const Order& order, Price working, Price /*limit*/, const Context& /*now*/) {
    return improved(order.side, working, -1);
}

/// One that locks another order may not be used to jump ahead of that order.
bool may_trade_with(const Order& /*order*/, const Encounter& taker) {
    return !taker.is_locked || taker.taker_price != taker.price;
}

Why why_takes(const Order& /*order*/, Price own, Price /*price*/, const Rulebook& /*rules*/) {
    return {midpoint_crosses, {own}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "midpoint-post-only",
    .noun = "the Midpoint Peg Post-Only type",
    .is_asked_for = [](const NewOrder& order,
                       const Attributes&) { return order.type == OrderType::midpoint_post_only; },
    .traits = {Trait::needs_offer, Trait::needs_a_price_on_entry, Trait::conditional, Trait::invites_lock_takers},
    .conflicts = {Feature::quote_peg, Feature::discretion, Feature::route, Feature::routable_ioc, Feature::iso},
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.taking_limit = taking_limit, .may_trade_with = may_trade_with, .why_takes = why_takes},
};

}  // namespace venuesim::features::midpoint_post_only

// NYSE's MPL-ALO: a midpoint peg that takes only what is priced better than itself. pegging.cpp gives its price.
#include "orders/features/feature.hpp"

namespace venuesim::features::midpoint_alo {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"midpoint-alo", when<&Rulebook::midpoint_alo>, "midpoint-alo",
     "A Post-Only midpoint peg takes only an order that is priced better than itself. At an equal price both rest."},
});

constexpr Sentence alo_improves =
    sentence("alo-improves", "midpoint-alo",
             "{price} is better than its own price {0:$}; at an equal price both orders would have rested");
constexpr std::array sentences{alo_improves};

Fault validate(const NewOrder& /*order*/, const Attributes& /*with*/, const Arrival& arrival) {
    return arrival.rules.midpoint_alo ? Fault{} : conflict_fault(Feature::post_only, Feature::peg);
}

Price taking_limit(const Order& order, Price working, Price /*limit*/, const Context& /*now*/) {
    return improved(order.side, working, -1);
}

Why why_takes(const Order& /*order*/, Price own, Price /*price*/, const Rulebook& /*rules*/) {
    return {alo_improves, {own}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "midpoint-alo",
    .noun = "a Post-Only midpoint peg",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return order.type == OrderType::post_only && with.peg == Peg::midpoint;
        },
    .traits = {Trait::invites_lock_takers},
    .conflicts = {Feature::discretion, Feature::route, Feature::routable_ioc, Feature::iso},
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.taking_limit = taking_limit, .why_takes = why_takes},
};

}  // namespace venuesim::features::midpoint_alo

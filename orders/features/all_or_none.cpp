// All-or-none: a hidden order, last in priority at its price, that trades only its whole size.
#include "orders/features/feature.hpp"

namespace venuesim::features::all_or_none {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"all-or-none", where_offered<Feature::all_or_none>, "all-or-none",
     "An all-or-none order is hidden and last at its price. It trades whole: on entry with any number of orders, and "
     "later with one."},
});

constexpr Sentence whole_unmet =
    sentence("whole-unmet", "all-or-none",
             "all {qty} could not trade at once, and this all-or-none order is of a kind that cannot rest");
constexpr Sentence whole_rests =
    sentence("whole-rests", "all-or-none",
             "all {qty} could not trade at once, so it rests hidden, last at its price, until one order can fill it");
constexpr Sentence whole_taken = sentence(
    "whole-taken", "all-or-none",
    "only all-or-none orders could trade at {price}, and this was the oldest that the incoming order could fill whole");
constexpr std::array sentences{whole_unmet, whole_rests, whole_taken};

/// A market order that works one price at a time would be filled in parts.
Fault validate(const NewOrder& order, const Attributes& /*with*/, const Arrival& arrival) {
    if (!is_market_order(order) || arrival.rules.market_orders != MarketOrders::working) return {};
    return conflict_fault(Feature::all_or_none, Feature::market_order);
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "all-or-none",
    .noun = "all-or-none",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.all_or_none; },
    .traits = {Trait::needs_offer, Trait::hidden, Trait::ranks_last, Trait::conditional, Trait::never_routes,
               Trait::skips_auctions},
    .conflicts = {Feature::price_to_display, Feature::post_only, Feature::midpoint_post_only, Feature::market_maker_peg,
                  Feature::inside_limit, Feature::routable_ioc, Feature::reserve, Feature::minimum, Feature::trade_now,
                  Feature::route, Feature::auction},
    .attributes = [] { return SettingsTable<Attributes>{flag_setting("all-or-none", &Attributes::all_or_none)}; },
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.least_fill = [](const Order&, Quantity open, const Rulebook&, const Listing&) { return open; },
              .why_taken = [](const Order&) { return Why{whole_taken}; },
              .why_unfilled = [](const Order&) { return Why{whole_unmet}; },
              .why_rests = [](const Order&, const Context&) { return Why{whole_rests}; }},
    .drawn_in_a_hundred = 8,
    .draw = [](Dice&) { return std::string("all-or-none"); },
};

}  // namespace venuesim::features::all_or_none

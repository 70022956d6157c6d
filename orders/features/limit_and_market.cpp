// Limit and market orders, and the sides of a bulk message. The engine itself works these.
#include "orders/features/feature.hpp"

namespace venuesim {

constinit const FeatureSpec features::limit_price::spec{
    .word = "limit-price",
    .noun = "a limit price",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return exists(order.price); },

};

constinit const FeatureSpec features::market_order::spec{
    .word = "market-order",
    .noun = "a market order",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return !exists(order.price) && peg_of(order.type, with) == Peg::none;
        },
    .traits = {Trait::needs_a_market, Trait::needs_a_price_on_entry},
    .conflicts = {Feature::non_displayed, Feature::price_to_display, Feature::post_only, Feature::market_maker_peg,
                  Feature::inside_limit, Feature::reserve, Feature::discretion, Feature::iso},
    .hooks = {.classify =
                  [](Order& order, Role, const Rulebook& rules) {
                      order.hidden = order.hidden || rules.market_orders != MarketOrders::resting;
                  }},
};

constinit const FeatureSpec features::bulk::spec{
    .word = "bulk",
    .noun = "bulk messages",
    .traits = {Trait::needs_offer, Trait::market_makers_only},
};

}  // namespace venuesim

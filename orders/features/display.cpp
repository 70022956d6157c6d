// The types that only choose how an order is shown. sliding.cpp keeps them clear of away quotes.
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

void keep_for_market_makers(Order& order, Role role, const Rulebook& /*rules*/) {
    if (role != Role::market_maker) order.type = OrderType::limit;
}

}  // namespace

constinit const FeatureSpec features::non_displayed::spec{
    .word = "non-displayed",
    .noun = "the Non-Displayed type",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.type == OrderType::non_displayed; },
    .traits = {Trait::needs_offer, Trait::hidden, Trait::routes_only_if_asked},
};

constinit const FeatureSpec features::price_to_display::spec{
    .word = "price-to-display",
    .noun = "the Price to Display type",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.type == OrderType::price_to_display; },
    .traits = {Trait::needs_offer, Trait::ranks_where_shown, Trait::routes_only_if_asked},
    .hooks = {.classify = keep_for_market_makers},
};

}  // namespace venuesim

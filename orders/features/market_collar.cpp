// The Nasdaq family's collar on market orders, which is fixed by the far quote when the order arrives.
#include "orders/features/feature.hpp"

namespace venuesim::features::market_collar {
namespace {

constexpr bool is_in_force(const Rulebook& rules) {
    return rules.market_collar && rules.market_orders == MarketOrders::immediate;
}

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"market-collar", is_in_force, "market-collar market-collar-margin",
     "A market order trades only so far past the far quote at its arrival, and the rest is cancelled."},
});

constexpr Sentence market_collared =
    sentence("market-collared", "market-collar",
             "a market order may not trade [above|below] its collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})");
constexpr std::array sentences{market_collared};

// With an NBO of 10.00 a market buy can pay 10.50, and no more.
Cap cap_price(const Order& order, Price price, const Context& now) {
    const Price quote = now.market.nbbo[opposite(order.side)];
    if (!is_in_force(now.rules) || !exists(quote)) return {};
    const Margin& margin = now.rules.market_collar_margin;
    const Price collar = improved(order.side, quote, margin.of(quote));
    if (!through(order.side, price, collar)) return {};
    return {Cap::Effect::stops,
            collar,
            price,
            {Reason::trading_collar, {market_collared, {collar, quote, margin.fact(quote)}}}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "market-collar",
    .noun = "the collar on market orders",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return !exists(order.price) && peg_of(order.type, with) == Peg::none;
        },
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.cap_price = cap_price},
};

}  // namespace venuesim::features::market_collar

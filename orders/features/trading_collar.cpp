// NYSE's trading collar: an order may not trade or route at or past a margin from the last sale.
#include "orders/features/feature.hpp"

namespace venuesim::features::trading_collar {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"trading-collar", when<&Rulebook::trading_collar>, "trading-collar trading-collar-tiers",
     "In market hours an order may not trade or route at or past a percentage from the last sale. What is still "
     "marketable is "
     "cancelled."},
});

constexpr Sentence collared =
    sentence("collared", "trading-collar",
             "it may not trade at or [above|below] the trading collar {0:$} (last sale {1:$} [+|-] {2:margin})");
constexpr Sentence collared_by_close = sentence("collared-by-close", "trading-collar",
                                                "it may not trade at or [above|below] the trading collar {0:$} "
                                                "(previous close {1:$} [+|-] {2:margin}, as there has been no sale)");
constexpr std::array sentences{collared, collared_by_close};

/// The order's own fills do not move its collar.
Price last_sale_by_others(const Order& order, const Context& now) {
    return now.own_sales != nullptr && now.own_sales->taker == order.id ? now.own_sales->sale_before : now.last_sale;
}

// After a sale at 100.00 the collar is 103.00, so a buy goes no further than 102.9999.
Cap cap_price(const Order& order, Price price, const Context& now) {
    const Price last_sale = last_sale_by_others(order, now);
    const Price sale = exists(last_sale) ? last_sale : now.listing.close;
    if (!exists(sale) || session_at(now.rules, now.time) != Session::market) return {};
    const Margin margin = now.rules.trading_collar_tiers.at(sale);
    const Price collar = improved(order.side, sale, margin.of(sale) + (margin.is_rounded(sale) ? 1 : 0));
    if (!reaches(order.side, price, collar)) return {};
    return {Cap::Effect::stops,
            improved(order.side, collar, -1),
            price,
            {Reason::trading_collar,
             {exists(last_sale) ? collared : collared_by_close, {collar, sale, margin.fact(sale)}}}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "trading-collar",
    .noun = "the trading collar",
    .is_imposed = when<&Rulebook::trading_collar>,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.cap_price = cap_price},
};

}  // namespace venuesim::features::trading_collar

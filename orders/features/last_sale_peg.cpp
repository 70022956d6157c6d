// NYSE's Last Sale Peg: a displayed order that bids no more than the last sale, its limit and the NBO.
#include "orders/features/feature.hpp"

namespace venuesim::features::last_sale_peg {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"last-sale-peg", where_offered<Feature::last_sale_peg>, "last-sale-peg",
     "A Last Sale Peg is displayed at the least aggressive of its limit, the last sale and the far quote."},
});

constexpr Sentence sale_pegged =
    sentence("sale-pegged", "last-sale-peg", "a Last Sale Peg goes no [higher|lower] than the last sale {0:$}");
constexpr Sentence sale_past_quote = sentence(
    "sale-past-quote", "last-sale-peg", "the last sale {0:$} is past the [NBO|NBB], so a Last Sale Peg stops at {1:$}");
constexpr Sentence sale_past_limit = sentence("sale-past-limit", "last-sale-peg",
                                              "the last sale {0:$} is past its limit, so it stays at the limit {1:$}");
constexpr Sentence no_sale_yet =
    sentence("no-sale-yet", "last-sale-peg", "there is no last sale that it could be pegged to");
constexpr std::array sentences{sale_pegged, sale_past_quote, sale_past_limit, no_sale_yet};

Pricing own_price(const Order& order, const Context& now) {
    const Side side = order.side;
    const Price sale = now.last_sale;
    const Price quote = now.market.nbbo[opposite(side)];
    const Price least = exists(sale) ? capped(side, capped(side, sale, quote), order.limit) : no_price;
    const Price price = exists(least) ? now.listing.ticks.round_passive(side, least) : no_price;
    if (price < 1 || price > now.rules.price_limit) return {.why = {no_sale_yet}, .ending = Reason::no_peg_price};
    return {price,
            {least == sale          ? sale_pegged
             : least == order.limit ? sale_past_limit
                                    : sale_past_quote,
             {sale, price}}};
}

std::optional<Hold> hold(const Order& order, const Pricing& unpriced, const Context& now) {
    if (order.routable || is_immediate(order.tif)) return std::nullopt;
    return Hold{now.rules.peg_hold, unpriced.why, {Reason::no_peg_price, unpriced.why}};
}

void wakes_on(const Order& order, const Context& /*now*/, Sensitivity& sensitivity) {
    sensitivity.signals |= on_both(Signal::last_sale) | on_side(Signal::nbbo, opposite(order.side));
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "last-sale-peg",
    .noun = "a Last Sale Peg",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.peg == Peg::last_sale; },
    .traits = {Trait::needs_offer},
    .conflicts = {Feature::non_displayed, Feature::post_only, Feature::midpoint_post_only},
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.own_price = own_price, .hold = hold, .wakes_on = wakes_on},
};

}  // namespace venuesim::features::last_sale_peg

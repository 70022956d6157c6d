#include "orders/features/price_protection.hpp"

#include <algorithm>
#include <array>

namespace venuesim {
namespace {

Refusal check_width(const MarketView& market, const Rulebook& rules) {
    if (!market.two_sided()) return {};
    const Price bid = market.nbbo[Side::buy];
    const Price ask = market.nbbo[Side::sell];
    const Price allowed = std::min(rules.width_allowed.of((bid + ask) / 2), rules.width_cap);
    return ask - bid > allowed ? Refusal{Reason::lop, {Cause::too_wide, {bid, ask, allowed}}} : Refusal{};
}

bool is_exempt(const NewOrder& order, const Context& now) {
    if (is_always_exempt(order)) return true;
    if (now.rules.lop != Lop::flat) return false;
    const bool no_reference =
        !now.market.two_sided() || (order.side == Side::sell && now.market.nbbo[Side::buy] <= now.rules.lop_floor);
    return attributes_of(order).iso || no_reference;
}

}  // namespace

bool is_always_exempt(const NewOrder& order) {
    const Attributes& with = attributes_of(order);
    const bool follows_a_quote =
        with.peg == Peg::primary || with.peg == Peg::market || order.type == OrderType::market_maker_peg;
    return follows_a_quote || exists(with.stop) || is_for_auction(order.tif);
}

// With an NBO of 10.00 the protection price is 11.00. Nasdaq accepts a buy at that price; NYSE does not.
Refusal check_price_protection(const NewOrder& order, const Context& now) {
    const Rulebook& rules = now.rules;
    if (is_exempt(order, now)) return {};
    if (rules.width_check && is_market_order(order)) return check_width(now.market, rules);

    const Price reference = now.market.nbbo[opposite(order.side)];
    if (rules.lop == Lop::off || !exists(order.price) || !exists(reference)) return {};
    Margin margin{rules.lop_percent, rules.lop_floor};
    if (rules.lop == Lop::tiered) {
        margin = rules.lop_tiers.at(reference);
        margin.floor = std::max(margin.floor, rules.lop_floor);
    }
    if (rules.lop == Lop::premium) margin = rules.lop_premium_tiers.at(order.price);

    const Price threshold = improved(order.side, reference, margin.of(reference));
    const std::array facts{threshold, reference, margin.fact(reference)};
    const bool rounded_down = reference * margin.rate > margin.of(reference) * 100 * percent;
    if (rules.lop == Lop::tiered && !rounded_down && reaches(order.side, order.price, threshold) &&
        order.price != reference) {
        return {Reason::lop, {Cause::lop_reached, facts}};
    }
    if (through(order.side, order.price, threshold)) return {Reason::lop, {Cause::lop_exceeded, facts}};
    return {};
}

Pricing trading_collar(Side side, Price last_sale, const Rulebook& rules) {
    if (!exists(last_sale)) return {};
    const Margin margin = rules.trading_collar_tiers.at(last_sale);
    const bool rounded_down = last_sale * margin.rate > margin.of(last_sale) * 100 * percent;
    const Price collar = improved(side, last_sale, margin.of(last_sale) + (rounded_down ? 1 : 0));
    return {collar, {Cause::collared, {collar, last_sale, margin.fact(last_sale)}}};
}

Price drill_through_step(Price quote, const Rulebook& rules) { return rules.drill_through_steps.at(quote).of(quote); }

}  // namespace venuesim

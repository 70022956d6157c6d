#include "orders/decisions/limit_protection.hpp"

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

bool is_exempt(const NewOrder& order, Traits traits, const MarketView& market, const Rulebook& rules) {
    if (traits.has(Trait::skips_price_protection)) return true;
    if (rules.lop != Lop::flat) return false;
    const bool no_reference =
        !market.two_sided() || (order.side == Side::sell && market.nbbo[Side::buy] <= rules.lop_floor);
    return traits.has(Trait::skips_flat_protection) || no_reference;
}

}  // namespace

// With an NBO of 10.00 the protection price is 11.00. Nasdaq accepts a buy at that price; NYSE does not.
Refusal check_price_protection(const NewOrder& order, Traits traits, const MarketView& market, const Rulebook& rules) {
    if (is_exempt(order, traits, market, rules)) return {};
    if (rules.width_check && is_market_order(order)) return check_width(market, rules);

    const Price reference = market.nbbo[opposite(order.side)];
    if (rules.lop == Lop::off || !exists(order.price) || !exists(reference)) return {};
    if (!through(order.side, order.price, reference)) return {};
    Margin margin{rules.lop_percent, rules.lop_floor};
    if (rules.lop == Lop::tiered) {
        margin = rules.lop_tiers.at(reference);
        margin.floor = std::max(margin.floor, rules.lop_floor);
    }
    if (rules.lop == Lop::premium) margin = rules.lop_premium_tiers.at(order.price);

    const Price threshold = improved(order.side, reference, margin.of(reference));
    const std::array facts{threshold, reference, margin.fact(reference)};
    if (rules.lop == Lop::tiered && !margin.is_rounded(reference) && reaches(order.side, order.price, threshold)) {
        return {Reason::lop, {Cause::lop_reached, facts}};
    }
    if (through(order.side, order.price, threshold)) return {Reason::lop, {Cause::lop_exceeded, facts}};
    return {};
}

}  // namespace venuesim

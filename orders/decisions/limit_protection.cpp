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

Refusal check_quote(const NewOrder& quote, Price reference, const Rulebook& rules) {
    const Price allowed = std::min(rules.quote_check_margin.of(reference), rules.quote_check_cap);
    const Price threshold = improved(quote.side, reference, allowed);
    if (!through(quote.side, quote.price, threshold)) return {};
    return {Reason::lop, {Cause::quote_too_far, {threshold, reference, allowed}}};
}

/// Where two of the other tables apply, the wider holds.
Margin premium_margin(Price limit, Price reference, const Rulebook& rules, const ProtectionCase& which) {
    const Margin usual = (which.is_wide ? rules.lop_wide_tiers : rules.lop_premium_tiers).at(limit);
    if (!which.is_early || !rules.lop_early_tiers) return usual;
    const Margin early = rules.lop_early_tiers->at(limit);
    return which.is_wide && usual.of(reference) > early.of(reference) ? usual : early;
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
Refusal check_price_protection(const NewOrder& order, Traits traits, const MarketView& market, const Rulebook& rules,
                               const ProtectionCase& which) {
    if (is_exempt(order, traits, market, rules)) return {};
    if (rules.width_check && is_market_order(order)) return check_width(market, rules);

    const Price reference = market.nbbo[opposite(order.side)];
    if (!exists(order.price) || !through(order.side, order.price, reference)) return {};
    if (which.is_quote && rules.quote_check) return check_quote(order, reference, rules);
    if (rules.lop == Lop::off) return {};
    Margin margin{rules.lop_percent, rules.lop_floor};
    if (rules.lop == Lop::tiered) {
        margin = rules.lop_tiers.at(reference);
        margin.floor = std::max(margin.floor, rules.lop_floor);
    }
    if (rules.lop == Lop::premium) margin = premium_margin(order.price, reference, rules, which);

    const Price threshold = improved(order.side, reference, margin.of(reference));
    const std::array facts{threshold, reference, margin.fact(reference)};
    if (rules.lop == Lop::tiered && !margin.is_rounded(reference) && reaches(order.side, order.price, threshold)) {
        return {Reason::lop, {Cause::lop_reached, facts}};
    }
    if (through(order.side, order.price, threshold)) return {Reason::lop, {Cause::lop_exceeded, facts}};
    return {};
}

Refusal check_no_bid(Side side, const MarketView& market, const Rulebook& rules) {
    const Price offer = market.nbbo[Side::sell];
    const bool rests = side == Side::sell && exists(offer) && reaches(Side::sell, offer, rules.no_bid_offer);
    return rests ? Refusal{} : Refusal{Reason::no_peg_price, {Cause::no_bid}};
}

Price furthest_price(Side side, const Context& now) {
    const Ticks& ticks = now.listing.ticks;
    const Price lowest = ticks.round_passive(Side::sell, 1);
    if (side == Side::sell) return lowest;
    Price highest = now.rules.price_limit_of(now.listing);
    if (now.most_worth != nullptr && exists(*now.most_worth)) highest = std::min(highest, *now.most_worth - 1);
    return std::max(ticks.round_passive(Side::buy, highest), lowest);
}

}  // namespace venuesim

#include "orders/features/market_maker_peg.hpp"

#include <algorithm>

namespace venuesim {
namespace {

Percent designated_percentage(Price reference, const Context& now) {
    const MakerPegRules& rules = now.rules.maker_peg;
    if (now.listing.tier == 1) return now.market.maker_quotes_wide ? rules.tier_1_wide : rules.tier_1;
    return reference >= dollar ? rules.tier_2 : rules.tier_2_below_dollar;
}

/// Rounded toward the reference, so that the quote stays compliant.
Price away_from(Price reference, Percent distance, Side side, const Ticks& ticks) {
    return ticks.round_passive(opposite(side), improved(side, reference, -percent_of(reference, distance)));
}

}  // namespace

// With an NBB of 10.00 a Tier 1 bid is 9.20. It stays until the NBB is 10.17 or more, or 9.57 or less.
Pricing market_maker_price(const Order& order, const Context& now) {
    const Side side = order.side;
    const Price reference = now.market.maker_reference[side];
    if (!exists(reference)) return {no_price, {Cause::maker_no_reference}};

    const Percent designated = designated_percentage(reference, now);
    const Why why{Cause::maker_priced, {reference, designated}};
    if (const Price present = order.state().anchor; exists(present)) {
        const Price distance = aggression(side, reference - present);
        const bool too_far = distance * 100 * percent >= reference * (designated + now.rules.maker_peg.drift);
        if (!too_far &&
            !through(side, present, away_from(reference, now.rules.maker_peg.nearest, side, now.listing.ticks))) {
            return {present, why};
        }
    }
    const Price price = std::min(away_from(reference, designated, side, now.listing.ticks), now.rules.price_limit);
    if (through(side, price, order.limit)) return {no_price, {Cause::maker_past_limit, {price, order.limit}}};
    return {price, why};
}

}  // namespace venuesim

// The Market Maker Peg: a quote at a set distance from the market, which moves only when it is too far or too near.
#include <algorithm>

#include "orders/features/feature.hpp"

namespace venuesim::features::market_maker_peg {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"market-maker-peg", where_offered<Feature::market_maker_peg>,
     "market-maker-peg maker-peg-percent maker-peg-wide-percent maker-peg-tier-2-percent maker-peg-sub-dollar-percent "
     "maker-peg-drift-percent maker-peg-nearest-percent maker-peg-narrow-from maker-peg-wide-from",
     "A Market Maker Peg quotes a set percentage from the market, and moves when it drifts too far or too near."},
});

constexpr Sentence maker_priced =
    sentence("maker-priced", "market-maker-peg",
             "it quotes the Designated Percentage, {1:%}, [below|above] the reference price {0:$}");
constexpr Sentence maker_no_reference = sentence("maker-no-reference", "market-maker-peg",
                                                 "there is neither [an NBB|an NBO] nor a last sale to quote from");
constexpr Sentence maker_past_limit =
    sentence("maker-past-limit", "market-maker-peg", "it would have to quote {0:$}, which is past its limit {1:$}");
constexpr std::array sentences{maker_priced, maker_no_reference, maker_past_limit};

struct Quoted {
    static constexpr Feature owner = Feature::market_maker_peg;
    Price price = no_price;
};
constexpr std::array note_fields{Remembered::price};

Percent designated_percentage(Price reference, const Context& now) {
    const MakerPegRules& rules = now.rules.maker_peg;
    if (now.listing.tier == 1) return now.market.maker_quotes_wide ? rules.tier_1_wide : rules.tier_1;
    return reference >= dollar ? rules.tier_2 : rules.tier_2_below_dollar;
}

/// Rounded toward the reference, so that the quote stays compliant.
Price away_from(Price reference, Percent distance, Side side, const Ticks& ticks) {
    return ticks.round_passive(opposite(side), improved(side, reference, -percent_of(reference, distance)));
}

// With an NBB of 10.00 a Tier 1 bid is 9.20. It stays until the NBB is 10.17 or more, or 9.57 or less.
bool may_stay(Price present, Price reference, Side side, const Context& now) {
    const MakerPegRules& rules = now.rules.maker_peg;
    const Price distance = aggression(side, reference - present);
    const bool too_far = distance * 100 * percent >= reference * (designated_percentage(reference, now) + rules.drift);
    return !too_far && !through(side, present, away_from(reference, rules.nearest, side, now.listing.ticks));
}

Pricing own_price(const Order& order, const Context& now) {
    const Side side = order.side;
    const Price reference = now.market.maker_reference[side];
    if (!exists(reference)) return {.why = {maker_no_reference}, .ending = Reason::no_peg_price};

    const Percent designated = designated_percentage(reference, now);
    const Why why{maker_priced, {reference, designated}};
    if (const auto quoted = order.state().memory.recall<Quoted>();
        quoted && may_stay(quoted->price, reference, side, now)) {
        return {quoted->price, why};
    }
    const Price price = std::min(away_from(reference, designated, side, now.listing.ticks), now.rules.price_limit);
    if (!through(side, price, order.limit)) return {price, why};
    return {.why = {maker_past_limit, {price, order.limit}}, .ending = Reason::no_peg_price};
}

void on_priced(const Order& /*order*/, Memory& memory, Price own, const Context& /*now*/, bool /*is_entry*/) {
    memory.keep(Quoted{own});
}

/// The price between `good` and `bound` that is furthest from `good` and still passes `test`.
Price furthest_passing(Price good, Price bound, const auto& test) {
    if (test(bound)) return bound;
    while (std::abs(bound - good) > 1) {
        const Price middle = (good + bound) / 2;
        (test(middle) ? good : bound) = middle;
    }
    return good;
}

void wakes_on(const Order& order, const Context& now, Sensitivity& sensitivity) {
    const Side side = order.side;
    const Price reference = now.market.maker_reference[side];
    const Price present = order.state().memory.recall<Quoted>().value_or(Quoted{}).price;
    const auto stays = [&](Price other) { return may_stay(present, other, side, now); };
    sensitivity.signals |= on_both(Signal::width);
    if (!exists(reference) || !exists(present) || !stays(reference)) {
        sensitivity.signals |= on_side(Signal::maker_reference, side);
        return;
    }
    // The percentage can change at $1, so the search keeps to one side of that.
    const Price low = furthest_passing(reference, reference >= dollar ? std::max(reference / 2, dollar) : 1, stays);
    const Price high = furthest_passing(reference, reference >= dollar ? 2 * reference : dollar - 1, stays);
    const auto [least, most] = std::minmax({aggression(side, low), aggression(side, high)});
    sensitivity.tripwires.push_back({{Gauge::Kind::maker_reference}, least - 1});
    sensitivity.tripwires.push_back({{Gauge::Kind::maker_retreat}, -most - 1});
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "market-maker-peg",
    .noun = "the Market Maker Peg type",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.type == OrderType::market_maker_peg; },
    .traits = {Trait::needs_offer, Trait::market_makers_only, Trait::market_hours_only, Trait::skips_flat_protection,
               Trait::needs_a_price_on_entry, Trait::ranks_where_shown, Trait::derived_quote,
               Trait::routes_only_if_asked, Trait::managed, Trait::follows_market, Trait::follows_own_side},
    .conflicts = {Feature::peg, Feature::reserve, Feature::discretion, Feature::route, Feature::minimum, Feature::stop,
                  Feature::iso, Feature::immediate},
    .rules = rule_list,
    .sentences = sentences,
    .remembers = note_fields,
    .hooks = {.own_price = own_price,
              .on_priced = on_priced,
              .wakes_on = wakes_on,
              .on_replaced = [](Memory& memory) { memory.forget(Quoted::owner); }},
};

}  // namespace venuesim::features::market_maker_peg

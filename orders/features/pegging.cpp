#include "orders/features/pegging.hpp"

#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::peg {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"pegging", where_offered<Feature::peg>, "pegging peg-style passive-peg-conflicts pegs-need-clear-market",
     "A primary peg follows its own side of the NBBO, a market peg the far side and a midpoint peg the middle, up to "
     "any limit."},
    {"peg-hold", where_offered<Feature::peg>, "peg-hold",
     "A managed peg that has no price waits off the book, and is cancelled if none appears in time."},
});

constexpr Sentence primary_pegged =
    sentence("primary-pegged", "pegging", "a primary peg follows its own side: [NBB|NBO] {0:$}{1:offset}");
constexpr Sentence primary_pegged_away =
    sentence("primary-pegged-away", "pegging",
             "this primary peg follows other markets, never itself: best away [bid|offer] {0:$}{1:offset}");
constexpr Sentence market_pegged =
    sentence("market-pegged", "pegging", "a market peg follows the far side: [NBO|NBB] {0:$}{1:offset}");
constexpr Sentence midpoint_pegged =
    sentence("midpoint-pegged", "pegging", "the midpoint of the NBBO {0:$} x {1:$} is {2:$}");
constexpr Sentence peg_at_limit =
    sentence("peg-at-limit", "pegging", "the pegged price {0:$} is past its limit, so it stays at the limit {1:$}");
constexpr Sentence peg_falls_back = sentence(
    "peg-falls-back", "pegging", "there is no price to peg to, so this routable peg stands at its limit {0:$}");
constexpr Sentence peg_unpriced =
    sentence("peg-unpriced", "pegging",
             "the NBBO {0:$} x {1:$} gives it no price, and a routable or immediate peg cannot wait for one",
             Circumstance::unusable_nbbo);
constexpr Sentence peg_held = sentence(
    "peg-held", "peg-hold", "the NBBO {0:$} x {1:$} gives it no price, so it waits off the book until {2:t} at most");
constexpr Sentence peg_waits =
    sentence("peg-waits", "peg-hold", "the NBBO {0:$} x {1:$} gives it no price, so it waits off the book for one");
constexpr Sentence alone_unpriced = sentence("alone-unpriced", "pegging",
                                             "no other market [bids|offers], and this primary peg follows only other "
                                             "markets; a routable or immediate peg cannot wait for one",
                                             Circumstance::unusable_nbbo);
constexpr Sentence alone_held = sentence("alone-held", "peg-hold",
                                         "no other market [bids|offers], and this primary peg follows only other "
                                         "markets, so it waits off the book until {2:t} at most");
constexpr Sentence alone_waits = sentence(
    "alone-waits", "peg-hold",
    "no other market [bids|offers], and this primary peg follows only other markets, so it waits off the book for one");
constexpr Sentence market_not_clear = sentence(
    "market-not-clear", "pegging",
    "the NBBO {0:$} x {1:$} is locked or crossed, and a primary peg is not accepted then", Circumstance::unusable_nbbo);
constexpr Sentence peg_timed_out = sentence("peg-timed-out", "peg-hold", "no price to peg to appeared within {0:d}");
constexpr Sentence midpoint_too_low =
    sentence("midpoint-too-low", "midpoint-post-only",
             "its price would be {0:$}, and a Midpoint Peg Post-Only order must be priced above 1.00",
             Circumstance::midpoint_too_low);
constexpr std::array sentences{primary_pegged,   primary_pegged_away, market_pegged, midpoint_pegged, peg_at_limit,
                               peg_falls_back,   peg_unpriced,        peg_held,      peg_waits,       peg_timed_out,
                               midpoint_too_low, alone_unpriced,      alone_held,    alone_waits,     market_not_clear};

bool lacks_away_quote(const Order& order, const Context& now) {
    return reference_of(order, now.rules) == Reference::own_side_away && !exists(now.market.away[order.side]);
}

Pricing without_a_price(const Order& order, const Context& now) {
    const Peg kind = order.peg();
    const bool stands_at_limit = kind == Peg::market || (kind == Peg::primary && order.hidden);
    if (order.routable && stands_at_limit && exists(order.limit)) return {order.limit, {peg_falls_back, {order.limit}}};
    return {.why = {lacks_away_quote(order, now) ? alone_unpriced : peg_unpriced,
                    {now.market.nbbo[Side::buy], now.market.nbbo[Side::sell]}},
            .ending = Reason::no_peg_price};
}

void classify(Order& order, Role role, const Rulebook& rules) {
    const Peg kind = order.peg();
    if (kind == Peg::midpoint && fixes_every_midpoint(rules, order.via))
        order.extra->attributes.peg = Peg::fixed_midpoint;
    if (kind == Peg::primary && order.attributes().offset != 0 && role != Role::market_maker) order.hidden = true;
    if (kind == Peg::market && rules.peg_style == PegStyle::passive) order.hidden = true;
}

std::optional<Hold> hold(const Order& order, const Pricing& unpriced, const Context& now) {
    if (order.routable || is_immediate(order.tif)) return std::nullopt;
    const Nanos length = now.rules.peg_hold;
    const BySide<Price>& nbbo = now.market.nbbo;
    const bool is_alone = lacks_away_quote(order, now);
    const Cause cause = length == forever ? (is_alone ? alone_waits : peg_waits) : (is_alone ? alone_held : peg_held);
    const Why waits{cause, {nbbo[Side::buy], nbbo[Side::sell], now.time + length}};
    return Hold{length,
                unpriced.ending == Reason::bad_price ? unpriced.why : waits,
                {Reason::no_peg_price, {peg_timed_out, {length}}}};
}

bool awaits_clear_market(const Order& /*order*/, const Context& now) {
    return now.rules.pegs_need_clear_market && (now.market.locked() || now.market.crossed());
}

Refusal admit_primary(const Order& order, const Context& now) {
    if (!awaits_clear_market(order, now)) return {};
    return {Reason::no_peg_price, {market_not_clear, {now.market.nbbo[Side::buy], now.market.nbbo[Side::sell]}}};
}

void wake_primary(const Order& /*order*/, const Context& now, Sensitivity& sensitivity) {
    if (now.rules.pegs_need_clear_market) sensitivity.signals |= on_both(Signal::nbbo);
}

Refusal admit_midpoint(const Order& order, const Context& now) {
    if (!now.rules.pegs_need_clear_market || !is_immediate(order.tif) ||
        exists(reference_price(Reference::midpoint, order.side, now)))
        return {};
    return {Reason::no_peg_price, without_a_price(order, now).why};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "pegging",
    .noun = "pegging",
    .is_asked_for = [](const NewOrder& order, const Attributes& with) { return peg_of(order.type, with) != Peg::none; },
    .traits = {Trait::needs_offer, Trait::market_hours_only, Trait::routes_only_if_asked, Trait::follows_market},
    .attributes = [] { return SettingsTable<Attributes>{word_attribute("peg", &Attributes::peg)}; },
    .rules = rule_list,
    .sentences = sentences,
};

}  // namespace features::peg

constinit const FeatureSpec features::managed_peg::spec{
    .word = "managed-peg",
    .noun = "a managed peg",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return peg_of(order.type, with) != Peg::none && with.peg != Peg::fixed_midpoint;
        },
    .traits = {Trait::managed},
    .hooks = {.classify = peg::classify, .own_price = pegged_price, .hold = peg::hold, .wakes_on = wake_on_reference},
};

constinit const FeatureSpec features::primary_peg::spec{
    .word = "primary-peg",
    .noun = "a primary peg",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.peg == Peg::primary; },
    .traits = {Trait::follows_own_side},
    .hooks = {.admit = peg::admit_primary, .wakes_on = peg::wake_primary, .stands_still = peg::awaits_clear_market},
};

constinit const FeatureSpec features::market_peg::spec{
    .word = "market-peg",
    .noun = "a market peg",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.peg == Peg::market; },
    .traits = {Trait::needs_offer},
};

constinit const FeatureSpec features::quote_peg::spec{
    .word = "quote-peg",
    .noun = "a primary or market peg",
    .is_asked_for = [](const NewOrder&,
                       const Attributes& with) { return with.peg == Peg::primary || with.peg == Peg::market; },
    .traits = {Trait::skips_flat_protection},
};

constinit const FeatureSpec features::midpoint::spec{
    .word = "midpoint",
    .noun = "a midpoint peg",
    .is_asked_for = [](const NewOrder& order, const Attributes& with) { return is_midpoint(peg_of(order.type, with)); },
    .traits = {Trait::needs_a_market, Trait::hidden, Trait::ends_in_halt},
    .hooks = {.admit = peg::admit_midpoint},
};

constinit const FeatureSpec features::offset::spec{
    .word = "offset",
    .noun = "an offset",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.offset != 0; },
    .needs = {Feature::quote_peg},
    .attributes =
        [] { return SettingsTable<Attributes>{optional_setting("offset", &Attributes::offset, any_price_form, 0)}; },
    .validate = [](const NewOrder&, const Attributes& with,
                   const Arrival& arrival) { return check_offset(with.offset, arrival); },
};

// Where this venue is not alone at the NBB, the best away bid is the NBB. So a displayed primary peg
// that must not follow itself can always follow the away bid.
Reference reference_of(const Order& order, const Rulebook& rules) {
    const Reference reference = reference_for(order.peg());
    const bool ignores_own_book = !order.hidden || rules.peg_style == PegStyle::passive;
    return reference == Reference::own_side && ignores_own_book ? Reference::own_side_away : reference;
}

Why how_pegged(Reference reference, Price offset, Side side, Price price, const Context& now) {
    using namespace features::peg;
    const BySide<Price>& nbbo = now.market.nbbo;
    if (reference == Reference::midpoint) return {midpoint_pegged, {nbbo[Side::buy], nbbo[Side::sell], price}};
    static constexpr std::array<Cause, 3> causes{primary_pegged, primary_pegged_away, market_pegged};
    return {causes[index(reference)], {reference_price(reference, side, now), offset}};
}

Pricing pegged_price(const Order& order, const Context& now) {
    using namespace features::peg;
    const Reference reference = reference_of(order, now.rules);
    const Price pegged = follow(reference, order.attributes().offset, order.side, now);
    if (pegged <= 0) return without_a_price(order, now);

    const Price price = capped(order.side, pegged, order.limit);
    if (price > now.rules.price_limit) return without_a_price(order, now);
    if (order.has(Feature::midpoint_post_only) && price <= dollar)
        return {.why = {midpoint_too_low, {price}}, .ending = Reason::bad_price};
    if (price != pegged) return {price, {peg_at_limit, {pegged, order.limit}}};
    return {price, how_pegged(reference, order.attributes().offset, order.side, price, now)};
}

void wake_on_reference(const Order& order, const Context& now, Sensitivity& sensitivity) {
    const Side side = order.side;
    const Reference reference = reference_of(order, now.rules);
    const Price offset = order.attributes().offset;
    // A sell whose offset takes it to zero or below has no price, so passing the limit is not the only way out.
    const bool can_lose_price = side == Side::sell && offset > 0;
    if (exists(order.limit) && order.state().rank == order.limit && order.state().waiting == Waiting::no &&
        !can_lose_price) {
        const Gauge gauge{Gauge::Kind::reference, reference};
        const Price leaves_limit =
            reference == Reference::midpoint ? 2 * order.limit : improved(side, order.limit, -offset);
        if (gauge.read(side, now) >= aggression(side, leaves_limit))
            return sensitivity.tripwires.push_back({gauge, aggression(side, leaves_limit) - 1});
    }
    sensitivity.signals |= signals_of(reference, side);
}

}  // namespace venuesim

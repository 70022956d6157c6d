#include "orders/features/reserve.hpp"

#include <algorithm>
#include <utility>

#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::reserve {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"reserve", where_offered<Feature::reserve>, "reserve refill requeue-reserve most-slices random-reserve-top seed",
     "A reserve order shows part of its size. Each refill joins the back of the displayed queue."},
    {"odd-lot-display",
     [](const Rulebook& rules) {
         return rules.offers(Feature::reserve) && rules.odd_lot_display != OddLotDisplay::allow;
     },
     "odd-lot-display mixed-lot-display",
     "A displayed size under a round lot is refused; where the protocol decides, RASH and FIX display the whole order "
     "instead."},
});

constexpr Sentence refill_below_lot = sentence("refill-below-lot", "reserve",
                                               "the displayed size fell to {0:#}, under a round lot of {1:#}, so {qty} "
                                               "come out of the reserve at the back of the queue");
constexpr Sentence refill_when_empty =
    sentence("refill-when-empty", "reserve",
             "the displayed size was used up, so {qty} come out of the reserve at the back of the queue");
constexpr Sentence range_too_wide =
    sentence("range-too-wide", "reserve", "a random range of {0:#} could leave none of the displayed size {1:#}",
             Circumstance::bad_reserve);
constexpr Sentence odd_lot_refused =
    sentence("odd-lot-refused", "odd-lot-display", "displayed size {0:#} is under a round lot of {1:#}");
constexpr Sentence odd_lot_shows_all =
    sentence("odd-lot-shows-all", "odd-lot-display",
             "displayed size {0:#} is under a round lot of {1:#}, so on RASH and FIX all {qty} are displayed");
constexpr Sentence no_reserves_here =
    sentence("no-reserves-here", "reserve", "this class of options takes no reserve orders", Circumstance::bad_reserve);
constexpr std::array sentences{no_reserves_here, refill_below_lot, refill_when_empty,
                               range_too_wide,   odd_lot_refused,  odd_lot_shows_all};

/// Displayed sizes are multiples of this.
Quantity display_unit(const Rulebook& rules, const Listing& listing) {
    return rules.odd_lot_display == OddLotDisplay::allow || rules.mixed_lot_display ? 1 : listing.lot;
}

bool is_odd_lot(Quantity show, const Rulebook& rules, const Listing& listing) {
    return show > 0 && show < listing.lot && rules.odd_lot_display != OddLotDisplay::allow;
}

// PHLX 3301B(h): show=50 is rejected on OUCH, and displays the whole order on RASH and FIX.
Fault validate(const NewOrder& order, const Attributes& with, const Arrival& arrival) {
    if (!arrival.listing.takes_reserves) return {Fault::Check::type, {Reason::unsupported, {no_reserves_here}}};
    const bool strict = arrival.rules.odd_lot_display == OddLotDisplay::reject || order.via == Protocol::ouch;
    if (!strict || !is_odd_lot(with.show, arrival.rules, arrival.listing)) return check_size(with.show, arrival);
    return {Fault::Check::display, {Reason::odd_lot_display, {odd_lot_refused, {with.show, arrival.listing.lot}}}};
}

Fault validate_range(const NewOrder& /*order*/, const Attributes& with, const Arrival& arrival) {
    const Fault too_wide{Fault::Check::sizes_agree,
                         {Reason::bad_combination, {range_too_wide, {with.show_range, with.show}}}};
    return check_size(with.show_range, arrival).or_else(with.show_range >= with.show ? too_wide : Fault{});
}

Why why_rests(const Order& order, const Context& now) {
    const Quantity show = order.attributes().show;
    return !order.hidden && is_odd_lot(show, now.rules, now.listing) ? Why{odd_lot_shows_all, {show, now.listing.lot}}
                                                                     : Why{};
}

/// Cboe 5.32(e) lets the Max Floor change.
std::optional<TermChange> amends(const Order& order, Attributes& rest, const Rulebook& rules) {
    const Quantity before = order.attributes().show;
    if (std::exchange(rest.show, before) == before) return std::nullopt;
    return TermChange{Term::max_floor, rules.replace_priority == ReplacePriority::size_floor_stop && before > 0};
}

std::string draw(Dice& dice) {
    const Quantity lot = dice.rules().round_lot;
    if (dice.random().chance(10)) return "show=" + std::to_string(2 * lot) + " show-range=" + std::to_string(lot);
    return "show=" + std::to_string(dice.random().chance(85) ? dice.random().between(1, 2) * lot : dice.size());
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "reserve",
    .noun = "a reserve (show=)",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.show != 0; },
    .traits = {Trait::needs_offer, Trait::follows_bands},
    .conflicts = {Feature::non_displayed, Feature::midpoint},
    .attributes =
        [] {
            return SettingsTable<Attributes>{optional_setting("show", &Attributes::show, any_size_form, 0),
                                             optional_setting("show-range", &Attributes::show_range, any_size_form, 0)};
        },
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.why_rests = why_rests, .amends = amends},
    .drawn_in_a_hundred = 18,
    .draw = draw,
};

}  // namespace features::reserve

constinit const FeatureSpec features::random_reserve::spec{
    .word = "random-reserve",
    .noun = "a random range (show-range=)",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.show_range != 0; },
    .traits = {Trait::needs_offer},
    .needs = {Feature::reserve},
    .validate = reserve::validate_range,
};

// show=1000 show-range=200 gives 800 to 1,200, in round lots.
Quantity next_slice(const Order& order, Quantity available, const Rulebook& rules, const Listing& listing,
                    Random& random) {
    using namespace features::reserve;
    const Quantity unit = display_unit(rules, listing);
    Quantity units = order.attributes().show / unit;
    // It has no display size if a replace has taken its Max Floor away.
    if (!order.has(Feature::reserve) || is_odd_lot(order.attributes().show, rules, listing)) return available;
    if (const Quantity range = order.attributes().show_range / unit; range > 0) {
        const Quantity top = rules.random_reserve_top == RandomTop::symmetric ? range : range - 1;
        units = std::max<Quantity>(units + random.between(-range, top), 1);
    }
    return std::min(units * unit, available);
}

std::optional<Why> refill_due(Quantity displayed, const Rulebook& rules, const Listing& listing) {
    using namespace features::reserve;
    if (rules.refill == Refill::when_empty)
        return displayed == 0 ? std::optional(Why{refill_when_empty}) : std::nullopt;
    return displayed < listing.lot ? std::optional(Why{refill_below_lot, {displayed, listing.lot}}) : std::nullopt;
}

}  // namespace venuesim

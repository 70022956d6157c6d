// Minimum quantity. On entry several orders together may meet it; once it rests, one incoming order must.
#include <algorithm>

#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::minimum {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"minimum-quantity", where_offered<Feature::minimum>,
     "minimum-quantity minimum-style minimum-lapses protocol-rules minimum-in-lots minimum-rounds-down",
     "On entry several orders together may meet a minimum; once it rests, one incoming order must. It is never "
     "displayed."},
});

constexpr Sentence minimum_invalid =
    sentence("minimum-invalid", "minimum-quantity",
             "on this protocol the minimum {0:#} must be a multiple of the round lot {2:#}", Circumstance::bad_minimum);
constexpr Sentence minimum_unmet = sentence(
    "minimum-unmet", "minimum-quantity",
    "its minimum of {0:#} could not be met at once, and only a hidden limit order or peg with a minimum can rest");
constexpr Sentence minimum_behind =
    sentence("minimum-behind", "minimum-quantity",
             "the order at {1:$} is too small for its minimum, so it posts at {price} instead of {0:$}");
constexpr Sentence minimum_displayed =
    sentence("minimum-displayed", "minimum-quantity",
             "nothing more could trade, and an order with a minimum never rests unless it is hidden");
constexpr Sentence minimum_left =
    sentence("minimum-left", "minimum-quantity", "the {qty} shares that are left are fewer than its minimum of {0:#}");
constexpr Sentence minimum_misplaced =
    sentence("minimum-misplaced", "minimum-quantity", "only an IOC, midpoint or Non-Displayed order may have a minimum",
             Circumstance::bad_minimum);
constexpr Sentence minimum_over_size = sentence("minimum-over-size", "minimum-quantity",
                                                "minimum {0:#} is more than the size {1:#}", Circumstance::bad_minimum);
constexpr std::array sentences{minimum_displayed, minimum_left,  minimum_misplaced, minimum_over_size,
                               minimum_invalid,   minimum_unmet, minimum_behind};

bool is_strict(const Rulebook& rules) { return rules.minimum_style == MinimumStyle::strict; }

Fault validate(const NewOrder& order, const Attributes& with, const Arrival& arrival) {
    if (const Fault fault = check_size(with.min, arrival); fault.refusal) return fault;
    const Quantity lot = arrival.listing.lot;
    const bool needs_lots = arrival.rules.by_protocol(arrival.rules.protocols.minimum_in_lots, order.via);
    if (with.min > order.qty || (needs_lots && with.min % lot != 0)) {
        return {Fault::Check::size,
                {Reason::bad_quantity,
                 {with.min > order.qty ? minimum_over_size : minimum_invalid, {with.min, order.qty, lot}}}};
    }
    const bool is_never_displayed =
        is_immediate(order.tif) || order.type == OrderType::non_displayed || is_midpoint(peg_of(order.type, with));
    if (is_never_displayed || !is_strict(arrival.rules)) return {};
    return {Fault::Check::sizes_agree, {Reason::bad_combination, {minimum_misplaced}}};
}

Quantity least_fill(const Order& order, Quantity open, const Rulebook& rules, const Listing& listing) {
    if (rules.minimum_lapses && open < listing.lot && order.filled > 0) return 0;
    Quantity least = order.attributes().min;
    if (least > listing.lot && rules.by_protocol(rules.protocols.minimum_rounds_down, order.via))
        least -= least % listing.lot;
    return is_strict(rules) ? least : std::min(least, open);
}

/// It does not trade at or through a displayed order's price, nor through that of a hidden one that it could take.
Price gives_up_to(const Order& order, Price rank, const FarSide& rivals, const Rulebook& rules,
                  const Listing& listing) {
    if (!is_strict(rules)) return rank;
    const Price behind_displayed =
        exists(rivals.displayed) ? listing.ticks.behind(order.side, rivals.displayed) : no_price;
    return capped(order.side, capped(order.side, rank, behind_displayed), rivals.ranked);
}

Refusal must_end(const Order& order, const Context& now) {
    const Quantity least = order.attributes().min;
    return is_strict(now.rules) && order.open < least ? Refusal{Reason::ioc, {minimum_left, {least}}} : Refusal{};
}

Why why_unfilled(const Order& order) {
    if (order.filled == 0) return {minimum_unmet, {order.attributes().min}};
    return is_immediate(order.tif) || order.is_market() ? Why{} : Why{minimum_displayed};
}

/// With min-each it does not rest against an order that is too small for it.
Refusal place(const Order& order, Placement& placement, const FarSide& far, const Context& now) {
    if (is_strict(now.rules) || order.peg() != Peg::none || !reaches(order.side, placement.rank, far.ranked)) return {};
    placement = {now.listing.ticks.behind(order.side, far.ranked),
                 no_price,
                 {minimum_behind, {placement.rank, far.ranked}},
                 Placement::Obstacle::own_book,
                 far.ranked};
    return {};
}

std::string draw(Dice& dice) {
    const std::string least = "min=" + std::to_string(std::min(dice.order_size(), dice.size()));
    return dice.random().chance(35) ? least + " min-each" : least;
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "minimum-quantity",
    .noun = "a minimum quantity",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.min != 0; },
    .traits = {Trait::needs_offer, Trait::rests_only_hidden, Trait::routes_only_if_asked, Trait::conditional,
               Trait::skips_auctions},
    .conflicts = {Feature::route, Feature::routable_ioc},
    .attributes =
        [] {
            return SettingsTable<Attributes>{optional_setting("min", &Attributes::min, any_size_form, 0),
                                             flag_setting("min-each", &Attributes::min_each)};
        },
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.least_fill = least_fill,
              .gives_up_to = gives_up_to,
              .why_unfilled = why_unfilled,
              .place = [](const Order& order, Placement&, const FarSide&,
                          const Context& now) { return must_end(order, now); },
              .must_end = must_end},
    .drawn_in_a_hundred = 10,
    .draw = draw,
};

}  // namespace features::minimum

constinit const FeatureSpec features::minimum_each::spec{
    .word = "min-each",
    .noun = "min-each",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.min_each; },
    .traits = {Trait::takes_each_alone},
    .needs = {Feature::minimum},
    .hooks = {.place = minimum::place},
};

}  // namespace venuesim

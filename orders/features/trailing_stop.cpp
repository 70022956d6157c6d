// The trailing stop: a stop whose price follows the last sale at a distance, and never moves back.
#include "orders/features/feature.hpp"

namespace venuesim::features::trailing_stop {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"trailing-stop", where_offered<Feature::trailing_stop>, "trailing-stop",
     "A trailing stop follows the last sale at a set distance and never moves back. A sale that reaches it triggers "
     "it."},
});

constexpr Sentence trail_waits = sentence(
    "trail-waits", "trailing-stop",
    "it waits off the book with a stop price of {0:$}, which follows {1:$} [above|below] the [lowest|highest] sale");
constexpr Sentence trail_awaits_sale =
    sentence("trail-awaits-sale", "trailing-stop",
             "there has been no sale, so its stop price will start {0:$} [above|below] the first");
constexpr Sentence trail_too_far =
    sentence("trail-too-far", "trailing-stop",
             "{1:$} below the highest sale, {0:$}, is no price, so nothing can trigger it until a sale is higher");
constexpr Sentence trail_out_of_range =
    sentence("trail-out-of-range", "trailing-stop", "distance {0:$} is outside the range 0.0001 to {1:$}");
constexpr Sentence trail_by_sale = sentence(
    "trail-by-sale", "trailing-stop",
    "a sale at {1:$} is at or [above|below] its stop price {0:$}, which had followed the [lowest|highest] sale, {2:$}");
constexpr Sentence trail_by_quote = sentence("trail-by-quote", "trailing-stop",
                                             "the [NBB|NBO] {1:$} is at or [above|below] its stop price {0:$}, which "
                                             "had followed the [lowest|highest] sale, {2:$}");
constexpr std::array sentences{trail_waits,        trail_awaits_sale, trail_too_far,
                               trail_out_of_range, trail_by_sale,     trail_by_quote};

/// A replace leaves this alone, unless it changes the distance.
struct Followed {
    static constexpr Feature owner = Feature::trailing_stop;
    Price sale = no_price;  ///< For a sell the highest so far, and for a buy the lowest.
    Price distance = no_price;
};
constexpr std::array note_fields{Remembered::price_if_any, Remembered::price};

Fault validate(const NewOrder& /*order*/, const Attributes& with, const Arrival& arrival) {
    const Price most = arrival.rules.price_limit;
    if (with.trail >= 1 && with.trail <= most) return {};
    return {Fault::Check::price, {Reason::bad_price, {trail_out_of_range, {with.trail, most}}}};
}

// A sell that trails by 0.10 after sales at 10.05, 10.30 and 10.25 has a stop price of 10.20.
Trigger trigger(const Order& order, Memory& memory, const Print& print) {
    const Side side = order.side;
    const Price distance = order.attributes().trail;
    Followed followed = memory.recall<Followed>().value_or(Followed{});
    if (followed.distance != distance) followed = {print.price, distance};
    if (print.kind == Print::Kind::sale) followed.sale = best_of(opposite(side), followed.sale, print.price);
    memory.keep(followed);

    Trigger next{.why = {trail_awaits_sale, {distance}}};
    if (!exists(followed.sale)) {
        next.wakes_at[opposite(side)] = any_price(side);
        return next;
    }
    const Price stop_price = improved(side, followed.sale, distance);
    if (print.kind != Print::Kind::arrival && reaches(side, print.price, stop_price)) {
        return {true,
                {print.kind == Print::Kind::sale ? trail_by_sale : trail_by_quote,
                 {stop_price, print.price, followed.sale}}};
    }
    next.why =
        stop_price > 0 ? Why{trail_waits, {stop_price, distance}} : Why{trail_too_far, {followed.sale, distance}};
    next.wakes_at[side] = stop_price;
    next.wakes_at[opposite(side)] = improved(opposite(side), followed.sale, 1);
    return next;
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "trailing-stop",
    .noun = "a trailing stop (trail=)",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return exists(with.trail); },
    .traits = {Trait::needs_offer, Trait::skips_price_protection, Trait::waits_for_trigger},
    .conflicts = {Feature::stop, Feature::peg, Feature::discretion, Feature::post_only, Feature::market_maker_peg,
                  Feature::inside_limit, Feature::auction},
    .attributes =
        [] {
            return SettingsTable<Attributes>{optional_setting("trail", &Attributes::trail, any_price_form, no_price)};
        },
    .validate = validate,
    .trigger_terms = [](const Attributes& with) { return exists(with.trail) ? -with.trail : 0; },
    .rules = rule_list,
    .sentences = sentences,
    .remembers = note_fields,
    .hooks = {.trigger = trigger},
    .drawn_in_a_hundred = 10,
    .draw = [](Dice& dice) { return std::string("trail=") + dice.random().pick({"0.01", "0.02", "0.05"}); },
};

}  // namespace venuesim::features::trailing_stop

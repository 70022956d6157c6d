// Stop and stop-limit orders.
#include <utility>

#include "orders/features/feature.hpp"

namespace venuesim::features::stop {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"stop-orders", where_offered<Feature::stop>, "stop-orders quotes-trigger-stops stops-in-market-hours",
     "A stop becomes a market order, and a stop-limit a limit order, when the market reaches its stop price."},
});

constexpr Sentence stop_waits = sentence(
    "stop-waits", "stop-orders", "it waits off the book until the market is at or [above|below] its stop price {0:$}");
constexpr Sentence stop_by_sale =
    sentence("stop-by-sale", "stop-orders", "a sale at {1:$} is at or [above|below] its stop price {0:$}");
constexpr Sentence stop_by_quote =
    sentence("stop-by-quote", "stop-orders", "the [NBB|NBO] {1:$} is at or [above|below] its stop price {0:$}");
constexpr std::array sentences{stop_waits, stop_by_sale, stop_by_quote};

/// Only a price that comes after the order triggers it.
Trigger trigger(const Order& order, Memory& /*memory*/, const Print& print) {
    const Price price = order.attributes().stop;
    if (print.kind != Print::Kind::arrival)
        return {true, {print.kind == Print::Kind::sale ? stop_by_sale : stop_by_quote, {price, print.price}}};
    Trigger waits{.why = {stop_waits, {price}}};
    waits.wakes_at[order.side] = price;
    return waits;
}

/// Cboe 5.32(e) lets the stop price move, until it is reached.
std::optional<TermChange> amends(const Order& order, Attributes& rest, const Rulebook& rules) {
    const Price before = order.attributes().stop;
    if (!exists(before) || !exists(rest.stop) || std::exchange(rest.stop, before) == before) return std::nullopt;
    return TermChange{Term::stop_price, rules.replace_priority == ReplacePriority::size_floor_stop &&
                                            order.state().waiting == Waiting::for_trigger};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "stop-orders",
    .noun = "a stop price",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return exists(with.stop); },
    .traits = {Trait::needs_offer, Trait::skips_price_protection, Trait::waits_for_trigger},
    .conflicts = {Feature::peg, Feature::discretion},
    .attributes =
        [] { return SettingsTable<Attributes>{optional_setting("stop", &Attributes::stop, any_price_form, no_price)}; },
    .validate = [](const NewOrder&, const Attributes& with,
                   const Arrival& arrival) { return check_price(with.stop, arrival); },
    .trigger_terms = [](const Attributes& with) { return exists(with.stop) ? with.stop : 0; },
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.trigger = trigger, .amends = amends},
    .drawn_in_a_hundred = 12,
    .draw = [](Dice& dice) { return "stop=" + dice.price(-1, 4); },
};

}  // namespace venuesim::features::stop

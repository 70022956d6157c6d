// The Fixed Midpoint order: it is priced once, and cancelled when that price is no longer right.
#include "orders/features/feature.hpp"
#include "orders/features/pegging.hpp"

namespace venuesim::features::fixed_midpoint {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"fixed-midpoint", where_offered<Feature::fixed_midpoint>, "fixed-midpoint",
     "A Fixed Midpoint order is priced once, and cancelled when that price is no longer right."},
});

constexpr Sentence fixed_no_midpoint =
    sentence("fixed-no-midpoint", "fixed-midpoint",
             "the NBBO {0:$} x {1:$} is crossed or one-sided, and a Fixed Midpoint order needs a midpoint",
             Circumstance::unusable_nbbo);
constexpr Sentence fixed_moved =
    sentence("fixed-moved", "fixed-midpoint",
             "the midpoint moved from {0:$} to {1:$}, and a Fixed Midpoint order is never repriced");
constexpr Sentence fixed_passed =
    sentence("fixed-passed", "fixed-midpoint",
             "the midpoint {1:$} is now [below|above] {0:$}, where this Fixed Midpoint order rests at its limit");
constexpr std::array sentences{fixed_no_midpoint, fixed_moved, fixed_passed};

struct Entry {
    static constexpr Feature owner = Feature::fixed_midpoint;
    Price price = no_price;
    Price midpoint = no_price;  ///< Doubled, to be exact.
};
constexpr std::array note_fields{Remembered::price, Remembered::amount};

Why no_midpoint(const Context& now) {
    return {fixed_no_midpoint, {now.market.nbbo[Side::buy], now.market.nbbo[Side::sell]}};
}

Pricing own_price(const Order& order, const Context& now) {
    if (const auto entry = order.state().memory.recall<Entry>()) return {entry->price};
    Pricing pricing = pegged_price(order, now);
    if (pricing.ending == Reason::no_peg_price) pricing.why = no_midpoint(now);
    return pricing;
}

void on_priced(const Order& order, Memory& memory, Price own, const Context& now, bool /*is_entry*/) {
    if (!memory.recall<Entry>()) memory.keep(Entry{own, reference_price(Reference::midpoint, order.side, now)});
}

Refusal must_end(const Order& order, const Context& now) {
    const Side side = order.side;
    const Price present = reference_price(Reference::midpoint, side, now);
    if (!exists(present)) return {Reason::no_peg_price, no_midpoint(now)};

    const Price on_entry = order.state().memory.recall<Entry>().value_or(Entry{}).midpoint;
    if (exists(order.limit) && reaches(side, on_entry, 2 * order.limit)) {
        if (reaches(side, present, 2 * order.limit)) return {};
        return {Reason::midpoint_moved, {fixed_passed, {order.limit, halve(side, present)}}};
    }
    if (present == on_entry) return {};
    return {Reason::midpoint_moved, {fixed_moved, {halve(side, on_entry), halve(side, present)}}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "fixed-midpoint",
    .noun = "a Fixed Midpoint peg",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.peg == Peg::fixed_midpoint; },
    .traits = {Trait::needs_offer, Trait::needs_a_price_on_entry},
    .rules = rule_list,
    .sentences = sentences,
    .remembers = note_fields,
    .hooks = {.own_price = own_price,
              .on_priced = on_priced,
              .wakes_on = wake_on_reference,
              .must_end = must_end,
              .on_replaced = [](Memory& memory) { memory.forget(Entry::owner); }},
};

}  // namespace venuesim::features::fixed_midpoint

// Cboe's drill-through protection: an order goes only one step past the far quote, and a step further each second.
#include "orders/features/feature.hpp"

namespace venuesim::features::drill_through {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"drill-through", when<&Rulebook::drill_through>, "drill-through drill-through-steps",
     "An order trades only a set amount past the far quote on its arrival, and goes that much further each second."},
});

constexpr Sentence drilled =
    sentence("drilled", "drill-through",
             "it may trade no further than {0:$} for now, and that limit moves by {1:$} each second");
constexpr Sentence drilled_further = sentence("drilled-further", "drill-through",
                                              "another second has passed, so it moves on from {0:$} toward its limit");
constexpr std::array sentences{drilled, drilled_further};

struct Drill {
    static constexpr Feature owner = Feature::drill_through;
    Price limit = no_price;  ///< How far it may trade for now.
    Price step = 0;
    Nanos moves_at = 0;
};
constexpr std::array note_fields{Remembered::price, Remembered::amount, Remembered::time};

/// One step past `price`, widened to a valid increment. For a sell it may be zero or less.
Price step_from(Side side, Price price, Price step, const Context& now) {
    const Price next = improved(side, price, step);
    return next < 1 ? next : now.listing.ticks.round_passive(opposite(side), next);
}

/// A stop that is triggered while a drill-through is under way moves with it.
bool joins(Memory& memory, const Memory& ahead) {
    const auto drill = ahead.recall<Drill>();
    if (drill) memory.keep(*drill);
    return drill.has_value();
}

/// Stops that are triggered together measure from the same quote. A halted book may be crossed, so an order that comes
/// then is measured when it can first trade.
void on_priced(const Order& order, Memory& memory, Price own, const Context& now, bool is_entry) {
    const Side side = order.side;
    const Price at_trigger = order.state().nbbo_at_trigger;
    const Price quote = exists(at_trigger) ? at_trigger : now.market.nbbo[opposite(side)];
    if (!is_entry || !exists(quote) || now.halted || memory.recall<Drill>()) return;
    const Price step = now.rules.drill_through_steps.at(quote).of(quote);
    const Price limit = step_from(side, quote, step, now);
    if (limit >= 1 && through(side, own, limit)) memory.keep(Drill{limit, step, now.time + second});
}

void restrain(const Order& order, Pricing& pricing, const Context& /*now*/) {
    const auto drill = order.state().memory.recall<Drill>();
    if (!drill || !through(order.side, pricing.price, drill->limit)) return;
    pricing = {drill->limit, {drilled, {drill->limit, drill->step}}, Restraint::feature, Reason::ioc};
}

Nanos timer(const Order& order) {
    const auto drill = order.state().memory.recall<Drill>();
    return drill ? drill->moves_at : forever;
}

Cause on_timer(const Order& order, Memory& memory, const Context& now) {
    const Drill drill = *memory.recall<Drill>();
    // With no limit to stop it, a market order would come out of a halt with no protection left.
    const bool pauses = order.is_market() && (now.halted || order.state().waiting == Waiting::for_open);
    const Price next = pauses ? drill.limit : step_from(order.side, drill.limit, drill.step, now);
    const Price limit = limit_in_force(order);
    if (!exists(limit) || reaches(order.side, next, limit)) {
        memory.forget(Drill::owner);
    } else {
        memory.keep(Drill{next, drill.step, now.time + second});
    }
    const bool is_held_by_another = order.state().rank != drill.limit && order.state().once_free != Cause::none;
    return is_held_by_another ? order.state().once_free : Cause{drilled_further};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "drill-through",
    .noun = "drill-through protection",
    .is_imposed = when<&Rulebook::drill_through>,
    .rules = rule_list,
    .sentences = sentences,
    .remembers = note_fields,
    .hooks = {.joins = joins,
              .on_priced = on_priced,
              .restrain = restrain,
              .timer = timer,
              .on_timer = on_timer,
              .on_replaced = [](Memory& memory) { memory.forget(Drill::owner); }},
};

}  // namespace venuesim::features::drill_through

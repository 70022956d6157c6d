#include "engine/commands/cancel_replace.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/new_order.hpp"
#include "engine/matching/execute.hpp"
#include "engine/state/short_sales.hpp"
#include "engine/state/triggers.hpp"
#include "orders/auctions/method.hpp"
#include "orders/auctions/timetable.hpp"
#include "orders/decisions/replace_priority.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

/// Shares that a replace's total includes. On OUCH they cover self-trade decrements too.
Quantity shares_done(const Core& core, const Order& order) {
    const bool whole_chain = core.rules.by_protocol(core.rules.protocols.replace_counts_decrements, order.via);
    return order.filled + order.state().away + (whole_chain ? order.state().decremented : 0);
}

/// The order as the replace would have it, with `qty` as the total.
NewOrder merged(const Core& core, const Order& order, const Replace& replace, Quantity done) {
    NewOrder terms = full_terms_of(core, order);
    terms.qty = replace.qty.value_or(order.open + done);
    terms.price = replace.price.value_or(order.limit);
    terms.marking = replace.marking.value_or(order.marking);
    terms.type = replace.type.value_or(order.type);
    terms.tif = replace.tif.value_or(order.tif);
    if (replace.attributes) terms.attributes = replace.attributes;
    if (ignores_minimum(terms, core.rules)) terms = without_minimum(terms);
    if (terms.attributes == no_attributes) terms.attributes.reset();
    return terms;
}

Refusal check_replace(Core& core, Instrument& instrument, const Order& order, const NewOrder& terms, bool closes) {
    if (const std::optional<Why> lock = lock_in(order, core.rules, core.now)) {
        return {Reason::locked_in, *lock};
    }
    // A replace that only ends the order needs no valid size of its own.
    NewOrder checked = terms;
    if (closes) checked.qty = std::max({terms.qty, order.attributes().min, Quantity{1}});
    const Profile profile = profile_of(checked);
    if (const Refusal refusal = check_validity(core, instrument, checked, profile)) return refusal;
    if (peg_of(terms.type, attributes_of(terms)) != order.peg() ||
        (order.side == Side::buy && terms.marking != Marking::none)) {
        return {Reason::bad_combination, {Cause::peg_type_fixed}};
    }
    if (const Refusal refusal = check_risk(core, instrument, checked, true)) return refusal;
    return closes ? Refusal{} : check_against_market(core, instrument, checked, profile);
}

/// On the Nasdaq family: a replace that fails LOP, and an invalid one on OUCH.
bool also_cancels_original(const Core& core, const Order& order, Reason reason) {
    const Rulebook& rules = core.rules;
    if (reason == Reason::lop) return rules.by_protocol(rules.protocols.lop_replace_cancels, order.via);
    const bool is_invalid = !is_risk_reason(reason) && reason != Reason::locked_in;
    return is_invalid && rules.by_protocol(rules.protocols.bad_replace_cancels, order.via);
}

void keep_place(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted) {
    if (wanted.qty < order.open) shrink(core, instrument, order, order.open - wanted.qty);
    const bool is_remarked = order.marking != wanted.marking;
    order.marking = wanted.marking;
    if (is_remarked && is_resting(order)) {
        if (order.extra != nullptr) order.extra->shown_at_bid = false;
        note_short_display(core, instrument, order);
    }
    if (order.extra == nullptr) return;
    Tracking& tracking = tracking_of(order);
    tracking.attributes = attributes_of(wanted);
    tracking.profile = profile_of(terms_of(order));
    if (tracking.waiting == Waiting::for_trigger) {
        await_trigger(instrument, order);
    } else if (is_remarked && is_in_play(tracking.waiting)) {  // Rule 201 may bind it now, or no longer.
        instrument.watchlist.recheck(order);
    }
}

void lose_place(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted) {
    const Profile profile = profile_of(wanted);
    withdraw(core, instrument, order);
    if (order.extra != nullptr) {
        OrderState& state = *order.extra;
        state.anchor = state.banded_at = state.adjusted_limit = no_price;
        for_each_hook(acting_on(order, core.imposed), &Hooks::on_replaced,
                      [&](auto on_replaced) { on_replaced(state.memory); });
        for (const Feature dropped : state.profile.features.without(profile.features)) state.memory.forget(dropped);
        state.levels_done = false;
        if (state.waiting != Waiting::for_price) state.waiting = Waiting::no;  // A held peg's timer runs on.
    }
    take_terms(core, instrument, order, wanted, profile);
}

/// A cancel that must be refused, or must wait for a cross or for shares that are away. Returns false for any other.
bool refuse_or_defer(Core& core, const Cancel& cancel, LiveOrder* order) {
    const auto refuse = [&](const Refusal& refusal) {
        reject(core, order != nullptr ? terms_of(*order) : NewOrder{.id = cancel.id}, refusal);
        return true;
    };
    if (cancel.qty && *cancel.qty < 1) {
        return refuse({Reason::bad_quantity, {Cause::size_out_of_range, {*cancel.qty, core.rules.size_limit}}});
    }
    if (order == nullptr || order->state().ending) return refuse({Reason::unknown_order, {Cause::no_such_order}});

    const bool is_whole = cancel.qty.value_or(order->open) >= order->open;
    if (const std::optional<Why> lock = lock_in(*order, core.rules, core.now)) {
        const AuctionMethod& method = method_of(auction_for(order->tif, core.rules, core.now), core.rules);
        if (!is_whole || !method.holds_late_cancels) return refuse({Reason::locked_in, *lock});
        order->extra->ending = {Reason::user, {Cause::cancel_after_cross, lock->facts}};
        emit(core, EventKind::cancel_pending, *order, order->open, no_price, order->state().ending.why);
        return true;
    }
    if (order->state().away == 0 || !is_whole) return false;
    Instrument& instrument = core.instrument(order->symbol);
    const Quantity all = order->open + order->state().away - order->state().to_cancel;
    const Refusal asked{Reason::user, {Cause::user_cancel, {all}}};
    if (cancel.qty.value_or(all) >= all) {
        cancel_whole(core, instrument, *order, asked);
    } else {
        const Quantity from_away = *cancel.qty - order->open;
        if (order->open > 0) cancel_shares(core, instrument, *order, order->open, asked);
        order->extra->to_cancel += from_away;
        if (from_away > 0) emit(core, EventKind::cancel_pending, *order, from_away, no_price, {Cause::shares_away});
        retire(core, instrument, *order);
    }
    settle(core, instrument);
    return true;
}

}  // namespace

[[gnu::hot, gnu::flatten]] void cancel_order(Core& core, const Cancel& cancel) {
    LiveOrder* order = find_own(core, cancel.id, cancel.firm);
    if (refuse_or_defer(core, cancel, order)) return;
    Instrument& instrument = core.instrument(order->symbol);
    const Quantity qty = std::min<Quantity>(cancel.qty.value_or(order->open), order->open);
    cancel_shares(core, instrument, *order, qty, {Reason::user, {Cause::user_cancel, {order->open}}});
    if (order->open == 0) retire(core, instrument, *order);
    settle(core, instrument);
}

bool amend(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted, Amendment how) {
    const PriorityRuling ruling = rule_on_priority(order, scope_of(core, order), wanted, how, core.rules);
    emit(core, EventKind::replaced, order, wanted.qty, wanted.price, ruling.why).other = ruling.keeps ? 1 : 0;
    if (ruling.keeps) {
        keep_place(core, instrument, order, wanted);
    } else {
        lose_place(core, instrument, order, wanted);
    }
    return ruling.keeps;
}

void replace_order(Core& core, const Replace& replace) {
    if (core.listener != nullptr) return core.listener->hear(replace);
    LiveOrder* found = find_own(core, replace.id, replace.firm);
    if (found == nullptr || found->state().ending) {
        return reject(core, {.id = replace.id}, {Reason::unknown_order, {Cause::no_such_order}});
    }
    LiveOrder& order = *found;
    Instrument& instrument = core.instrument(order.symbol);
    const Quantity done = shares_done(core, order);
    NewOrder terms = merged(core, order, replace, done);
    const bool closes = terms.qty >= 0 && terms.qty <= done;
    const Refusal refusal = check_replace(core, instrument, order, terms, closes);
    if (refusal) {
        reject(core, terms, refusal);
        if (!also_cancels_original(core, order, refusal.reason)) return;
        cancel_whole(core, instrument, order, {refusal.reason, {Cause::failed_replace}});
    } else if (closes) {
        cancel_whole(core, instrument, order, {Reason::user, {Cause::replaced_to_filled, {terms.qty, done}}});
    } else {
        terms.qty -= done;
        const bool kept_place =
            amend(core, instrument, order, terms, replace.modify ? Amendment::ouch_modify : Amendment::replace);
        if (!kept_place) work(core, instrument, order);
    }
    settle(core, instrument);
}

}  // namespace venuesim

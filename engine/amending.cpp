#include "engine/amending.hpp"

#include <algorithm>

#include "engine/entry.hpp"
#include "engine/posting.hpp"
#include "engine/stops.hpp"
#include "engine/working.hpp"
#include "orders/replace_priority.hpp"

namespace venuesim {
namespace {

/// Shares that a replace's total includes. On OUCH they cover self-trade decrements too.
Quantity shares_done(const Core& core, const Order& order) {
    const bool whole_chain = core.rules.protocol_rules && order.via == Protocol::ouch;
    return order.filled + (whole_chain ? order.state().decremented : 0);
}

/// The order as the replace would have it, with `qty` as the total.
NewOrder merged(const Order& order, const Replace& replace, Quantity done) {
    NewOrder terms = terms_of(order);
    terms.qty = replace.qty.value_or(order.open + done);
    terms.price = replace.price.value_or(order.limit);
    terms.marking = replace.marking.value_or(order.marking);
    terms.type = replace.type.value_or(order.type);
    terms.tif = replace.tif.value_or(order.tif);
    if (replace.attributes) terms.attributes = replace.attributes;
    if (terms.attributes == no_attributes) terms.attributes.reset();
    return terms;
}

Refusal check_replace(Core& core, Instrument& instrument, const Order& order, const NewOrder& terms, bool closes) {
    // A replace that only ends the order needs no valid size of its own.
    NewOrder checked = terms;
    if (closes) checked.qty = std::max({terms.qty, order.attributes().min, Quantity{1}});
    if (const Refusal refusal = check_validity(core, instrument, checked, false)) return refusal;
    if (peg_of(terms.type, attributes_of(terms)) != order.peg() ||
        (order.side == Side::buy && terms.marking != Marking::none)) {
        return {Reason::bad_combination, {Cause::peg_type_fixed}};
    }
    const Price far_quote = look(core, instrument).market.nbbo[opposite(order.side)];
    if (const Refusal refusal = check_risk(core, instrument, checked, far_quote, true)) return refusal;
    return closes ? Refusal{} : check_against_market(core, instrument, checked);
}

/// On the Nasdaq family: a replace that fails LOP, and an invalid one on OUCH.
bool also_cancels_original(const Core& core, const Order& order, Reason reason) {
    const bool is_risk = reason >= Reason::restricted_symbol;
    return core.rules.protocol_rules && (reason == Reason::lop || (order.via == Protocol::ouch && !is_risk));
}

void keep_place(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted) {
    if (wanted.qty < order.open) shrink(core, instrument, order, order.open - wanted.qty);
    order.marking = wanted.marking;
    if (order.extra == nullptr) return;
    order.extra->attributes = attributes_of(wanted);
    if (order.state().waiting == Waiting::for_trigger) {
        park_stop(instrument, order);
    } else if (order.marking == Marking::short_sale && order.state().waiting != Waiting::for_open) {
        watch(instrument, order, look(core, instrument));
        instrument.watchlist.recheck_short_sales();
    }
}

void lose_place(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted) {
    withdraw(core, instrument, order);
    if (order.extra != nullptr) {
        OrderState& state = *order.extra;
        state.anchor = no_price;
        state.levels_done = false;
        if (state.waiting != Waiting::for_price) state.waiting = Waiting::no;  // A held peg's timer runs on.
    }
    take_terms(core, instrument, order, wanted);
}

}  // namespace

void refuse_cancel(Core& core, const Cancel& cancel, const Order* order) {
    NewOrder request = order != nullptr ? terms_of(*order) : NewOrder{.id = cancel.id};
    if (cancel.qty && *cancel.qty < 1) {
        return reject(core, request,
                      {Reason::bad_quantity, {Cause::size_out_of_range, {*cancel.qty, core.rules.size_limit}}});
    }
    reject(core, request, {Reason::unknown_order, {Cause::no_such_order}});
}

bool amend(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted, bool modify) {
    const PriorityRuling ruling = rule_on_priority(order, wanted, modify, core.rules);
    emit(core, EventKind::replaced, order, wanted.qty, wanted.price, ruling.why).other = ruling.keeps ? 1 : 0;
    if (ruling.keeps) {
        keep_place(core, instrument, order, wanted);
    } else {
        lose_place(core, instrument, order, wanted);
    }
    return ruling.keeps;
}

void apply(Core& core, const Replace& replace) {
    LiveOrder* found = find_own(core, replace.id, replace.firm);
    if (found == nullptr) return reject(core, {.id = replace.id}, {Reason::unknown_order, {Cause::no_such_order}});
    LiveOrder& order = *found;
    Instrument& instrument = core.instrument(order.symbol);
    const Quantity done = shares_done(core, order);
    NewOrder terms = merged(order, replace, done);
    const bool closes = terms.qty >= 0 && terms.qty <= done;
    const bool plain = order.extra == nullptr && !closes && !replace.marking && simply_rests(core, instrument, terms);

    const Refusal refusal = plain ? check_risk(core, instrument, terms, no_price, true)
                                  : check_replace(core, instrument, order, terms, closes);
    if (refusal) {
        reject(core, terms, refusal);
        if (!also_cancels_original(core, order, refusal.reason)) return;
        cancel_whole(core, instrument, order, {refusal.reason, {Cause::failed_replace}});
    } else if (closes) {
        cancel_whole(core, instrument, order, {Reason::user, {Cause::replaced_to_filled, {terms.qty, done}}});
    } else {
        terms.qty -= done;
        const bool kept_place = amend(core, instrument, order, terms, replace.modify);
        if (!kept_place && plain) {
            order.sequence = ++core.sequence;
            post_plain(core, instrument, order);
        } else if (!kept_place) {
            work(core, instrument, order);
        }
    }
    settle(core, instrument);
}

}  // namespace venuesim

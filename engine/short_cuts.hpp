// Nearly every message is about a plain order: displayed, at its limit, and clear of away quotes and bands.
// For those most stages of the pipeline have nothing to do, so each command here does what is left, or else
// hands over to the full pipeline. Both ways must give the same events, and a test holds them to that.
#pragma once

#include "engine/amending.hpp"
#include "engine/entry.hpp"
#include "engine/matching.hpp"

namespace venuesim {

/// The compiler takes a long chain of conditions for an improbable one, and would optimise this path for size.
[[gnu::always_inline]] inline bool likely(bool condition) {
    return __builtin_expect_with_probability(static_cast<long>(condition), 1, 0.999) != 0;
}

/// Sound, allowed at this hour, and less aggressive than any away quote or band.
inline bool is_plain(const Core& core, const Instrument& instrument, const NewOrder& order) {
    const bool in_hours =
        order.tif == TimeInForce::day
            ? core.session == Session::market
            : (order.tif == TimeInForce::ext || order.tif == TimeInForce::ioc) && core.session != Session::closed;
    return likely(core.takes_short_cuts) && likely(in_hours) &&
           likely(is_plain_and_sound(order, core.rules, instrument.listing)) &&
           likely(aggression(order.side, order.price) < instrument.clearance[order.side]);
}

/// An order that goes no further than the far side's best price cannot be through the NBBO.
inline bool surely_passes_risk(Core& core, const Instrument& instrument, const NewOrder& order) {
    const RiskAccount& risk = core.firm(order.firm).risk;
    return !risk.has_settings() ||
           likely(risk.surely_passes({order, instrument.listing, core.now, no_price, no_price, core.session}));
}

inline bool reaches_book(const Instrument& instrument, const NewOrder& order) {
    return instrument.book[opposite(order.side)].ladder().is_reached_by(order.price);
}

/// Orders that watch the market cannot tell that one has come or gone behind its side's best quote.
inline void settle_unless_unseen(Core& core, Instrument& instrument, Side side, Price price) {
    if (instrument.watchers > 0 && !instrument.market_moved && instrument.market_maker_pegs == 0 &&
        instrument.discretion[opposite(side)].empty() && instrument.luld == nullptr &&
        through(opposite(side), price, instrument.watchlist.last_seen().nbbo[side])) {
        if (!core.firms_to_review.empty()) review_exposure(core);
        return;
    }
    settle(core, instrument);
}

/// For a plain order that would trade or is immediate: is the book all that it has to reckon with?
bool can_simply_take(Core& core, const Instrument& instrument, const NewOrder& order);

/// Trades a plain order that is off the book, and rests or cancels what is left.
void simply_take(Core& core, Instrument& instrument, LiveOrder& order);

inline void apply(Core& core, const NewOrder& request) {
    const bool is_known =
        index(request.symbol) < core.symbol_names.size() && index(request.firm) < core.firm_names.size();
    if (!likely(is_known) || !likely(request.id > core.highest_id)) return enter(core, request);
    Instrument& instrument = core.instrument(request.symbol);
    if (!likely(is_plain(core, instrument, request) && surely_passes_risk(core, instrument, request))) {
        return enter(core, request);
    }
    const bool rests = likely(request.tif != TimeInForce::ioc && !reaches_book(instrument, request));
    if (!rests && !can_simply_take(core, instrument, request)) return enter(core, request);

    core.has_traded_or_quoted = true;
    core.highest_id = request.id;
    LiveOrder& order = create_order(core, request);
    order.sequence = ++core.sequence;
    emit(core, EventKind::accepted, order, request.qty, request.price).other = index(request.firm);
    if (likely(rests)) {
        post_plain(core, instrument, order);
    } else {
        simply_take(core, instrument, order);
    }
    settle_unless_unseen(core, instrument, request.side, request.price);
}

inline void apply(Core& core, const Cancel& cancel) {
    LiveOrder* order = find_own(core, cancel.id, cancel.firm);
    if (!likely(order != nullptr && order->extra == nullptr && !cancel.qty && core.takes_short_cuts)) {
        return cancel_order(core, cancel);
    }
    Instrument& instrument = core.instrument(order->symbol);
    const Quantity qty = order->open;
    const Side side = order->side;
    const Price price = order->limit;
    emit(core, EventKind::cancelled, *order, qty, no_price, {Cause::user_cancel, {qty}}).reason = Reason::user;
    core.orders.erase(*order);
    remove_plain(core, instrument, *order);
    core.order_pool.release(*order);
    settle_unless_unseen(core, instrument, side, price);
}

/// A new price, and perhaps a new size, but nothing else. That always costs the order its place.
inline bool only_moves(const Order& order, const Replace& replace) {
    return replace.price.value_or(order.limit) != order.limit && replace.type.value_or(order.type) == order.type &&
           replace.tif.value_or(order.tif) == order.tif && replace.marking.value_or(order.marking) == order.marking &&
           (!replace.attributes || *replace.attributes == no_attributes) &&
           replace.qty.value_or(highest_quantity) > order.filled;
}

inline void apply(Core& core, const Replace& replace) {
    LiveOrder* order = find_own(core, replace.id, replace.firm);
    if (!likely(order != nullptr && order->extra == nullptr && only_moves(*order, replace))) {
        return replace_order(core, replace);
    }
    Instrument& instrument = core.instrument(order->symbol);
    const NewOrder terms{order->id,
                         order->side,
                         replace.qty.value_or(order->open + order->filled),
                         replace.price.value_or(no_price),
                         order->symbol,
                         order->firm,
                         order->port,
                         order->marking,
                         order->type,
                         order->tif,
                         order->via};
    if (!likely(is_plain(core, instrument, terms) && !reaches_book(instrument, terms) &&
                surely_passes_risk(core, instrument, terms))) {
        return replace_order(core, replace);
    }
    const bool by_ouch = loses_place_by_protocol(*order, replace.modify, core.rules);
    const Quantity open = terms.qty - order->filled;
    const Price nearer = best_of(terms.side, order->limit, terms.price);
    emit(core, EventKind::replaced, *order, open, terms.price,
         {by_ouch ? Cause::lost_by_ouch : Cause::lost_by_term, {fact(Term::price)}});
    remove_plain(core, instrument, *order);
    order->open = static_cast<std::int32_t>(open);
    order->limit = terms.price;
    order->sequence = ++core.sequence;
    post_plain(core, instrument, *order);
    settle_unless_unseen(core, instrument, terms.side, nearer);
}

}  // namespace venuesim

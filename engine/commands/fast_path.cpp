// Nearly every message is about a plain order: displayed, at its limit, and clear of away quotes and bands.
// For those most stages of the pipeline have nothing to do, so each command here does what is left, or else
// hands over to the full pipeline. Both ways must give the same events, and a test holds them to that.
//
// Whatever is rare is a function of its own that is called last, so that the usual path needs few registers.
#include <algorithm>

#include "engine/commands/cancel_replace.hpp"
#include "engine/commands/new_order.hpp"
#include "engine/matching/execute.hpp"
#include "engine/matching/match.hpp"
#include "engine/matching/trade_now.hpp"

namespace venuesim {
namespace {

template <auto pipeline, class Command>
[[gnu::noinline]] Events in_full(Core& core, const Command& command) {
    core.events.clear();
    pipeline(core, command);
    return core.events.view();
}

[[gnu::noinline]] Events settle_and_report(Core& core, Instrument& instrument) {
    settle(core, instrument);
    return core.events.view();
}

/// An IOC that goes as far as an away quote, and no further, neither locks it nor trades through it.
[[gnu::noinline]] bool stops_at_away_quote(const Instrument& instrument, Side side, Price price) {
    return aggression(side, price) == instrument.clearance[side] && price == instrument.away.best(opposite(side)) &&
           !through(side, price, band_in_force(instrument, side));
}

/// Sound, allowed at this hour, and less aggressive than any away quote or band.
bool is_plain(const Core& core, const Instrument& instrument, const NewOrder& order) {
    return likely((core.short_cut_tifs >> index(order.tif) & 1U) != 0) &&
           likely(is_plain_and_sound(order, core.rules, instrument.listing)) &&
           (likely(aggression(order.side, order.price) < instrument.clearance[order.side]) ||
            (order.tif == TimeInForce::ioc && stops_at_away_quote(instrument, order.side, order.price)));
}

/// An order that goes no further than the far side's best price cannot be through the NBBO.
bool surely_passes(const FirmRisk& risk, const Core& core, const Instrument& instrument, const NewOrder& order) {
    return risk.surely_passes({order, instrument.listing, core.now, no_price, no_price, instrument.session});
}

bool reaches_book(const Instrument& instrument, const NewOrder& order) {
    return instrument.book[opposite(order.side)].levels().is_reached_by(order.side, order.price);
}

/// For a plain order that would trade or is immediate: is the book all that it has to reckon with?
bool can_simply_take(Core& core, const Instrument& instrument, const NewOrder& order) {
    if (core.rules.trading_collar || core.rules.drill_through) return false;
    const Price best = instrument.book[opposite(order.side)].levels().best_price();
    const bool is_checked = core.rules.lop != Lop::off || core.firm(order.firm).risk.has_settings();
    return !is_checked || !through(order.side, order.price, best);
}

/// Trades a plain order that is off the book, and rests or cancels what is left.
[[gnu::noinline, gnu::flatten]] Events simply_take(Core& core, Instrument& instrument, LiveOrder& order) {
    take(core, instrument, {order, order.limit, order.limit});
    if (order.open > 0 && order.tif != TimeInForce::ioc) {
        post_plain(core, instrument, order);
        if (instrument.watchers > 0) run_trade_now(core, instrument, opposite(order.side), order.limit);
    } else {
        if (order.open > 0) {
            cancel_shares(core, instrument, order, order.open, {Reason::ioc, {Cause::ioc_rest, {order.limit}}});
        }
        retire(core, instrument, order);
    }
    return settle_and_report(core, instrument);
}

bool may_have_consequences(const Instrument& instrument) {
    return unlikely(instrument.watchers != 0) || unlikely(instrument.market_moved);
}

/// For a plain order that has come or gone at `price`. Mostly the orders that watch the market cannot tell.
[[gnu::noinline, gnu::flatten]] Events settle_unless_unseen(Core& core, Instrument& instrument, Side side,
                                                            Price price) {
    if (!instrument.watchlist.is_blind_to(side, price)) {
        instrument.seen_in.reset();
    } else if (likely(instrument.watchers > 0) && likely(!instrument.market_moved) &&
               likely(instrument.market_maker_pegs == 0) && likely(instrument.discretion[opposite(side)].empty()) &&
               likely(instrument.luld == nullptr)) {
        return core.events.view();
    }
    return settle_and_report(core, instrument);
}

LiveOrder& admit(Core& core, Firm& firm, const NewOrder& request) {
    core.has_traded_or_quoted = true;
    core.highest_id = request.id;
    return create_order(core, firm, request, ++core.sequence);
}

[[gnu::noinline, gnu::flatten]] Events enter_taker(Core& core, Instrument& instrument, const NewOrder& request) {
    if (!can_simply_take(core, instrument, request)) return in_full<enter>(core, request);
    core.events.clear();
    LiveOrder& order = admit(core, core.firm(request.firm), request);
    emit(core, EventKind::accepted, order, request.qty, request.price).other = index(request.firm);
    return simply_take(core, instrument, order);
}

/// What is left to do for an order that has just been posted, when its firm nears a limit or a feed is watching.
[[gnu::noinline]] Events follow_posting(Core& core, Instrument& instrument, LiveOrder& order, bool is_in_limits,
                                        Price nearest) {
    if (core.logs_display) log_display(core, order, order, order.qty, 1);
    if (is_in_limits) return settle_unless_unseen(core, instrument, order.side, nearest);
    if (core.firm(order.firm).risk.ledger.is_alarmed()) schedule_exposure_check(core, order.firm);
    instrument.seen_in.reset();
    return settle_and_report(core, instrument);
}

/// Rests the order, after the one event that has acknowledged `terms`. `nearest` is the best price that has changed.
Events rest(Core& core, Instrument& instrument, Firm& firm, LiveOrder& order, const NewOrder& terms, Event* events,
            Nanos now, Price nearest) {
    const Price price = terms.price;
    const Quantity qty = terms.qty;
    const EventHead head{EventKind::posted, Reason::none, terms.side, Cause::none, terms.symbol};
    write(events[1], head, now, terms.id, qty, price).shown = price;
    const bool is_in_limits = firm.risk.ledger.book_within_room(price * qty);
    instrument.book[terms.side].add_displayed(order, price, qty);
    if (!likely(is_in_limits) || unlikely(core.logs_display)) {
        return follow_posting(core, instrument, order, is_in_limits, nearest);
    }
    if (may_have_consequences(instrument)) return settle_unless_unseen(core, instrument, terms.side, nearest);
    return {events, 2};
}

Events enter_plain(Core& core, Instrument& instrument, Firm& firm, const NewOrder& request) {
    if (unlikely(request.tif == TimeInForce::ioc) || unlikely(reaches_book(instrument, request))) {
        return enter_taker(core, instrument, request);
    }

    LiveOrder& order = admit(core, firm, request);
    // Copies, which the compiler can keep in registers while it writes the events.
    const NewOrder terms{order.id, order.side, request.qty, request.price, order.symbol, order.firm};
    const Nanos now = core.now;
    Event* events = core.events.start_with(2);
    const EventHead head{EventKind::accepted, Reason::none, terms.side, Cause::none, terms.symbol};
    write(events[0], head, now, terms.id, terms.qty, terms.price).other = index(terms.firm);
    return rest(core, instrument, firm, order, terms, events, now, terms.price);
}

[[gnu::hot, gnu::flatten, gnu::noinline]] Events enter_checked(Core& core, Instrument& instrument, Firm& firm,
                                                               const NewOrder& request) {
    return likely(surely_passes(firm.risk, core, instrument, request)) ? enter_plain(core, instrument, firm, request)
                                                                       : in_full<enter>(core, request);
}

bool changes_only_price_or_size(const Order& order, const Replace& replace) {
    const auto stays = [](const auto& wanted, auto present) { return likely(!wanted) || *wanted == present; };
    return stays(replace.type, order.type) && stays(replace.tif, order.tif) && stays(replace.marking, order.marking) &&
           (likely(!replace.attributes) || *replace.attributes == no_attributes) &&
           likely(!replace.qty || *replace.qty > order.filled);
}

/// At the same price it is for the rulebook to say whether the order keeps its place.
[[gnu::noinline]] Events resize(Core& core, Instrument& instrument, LiveOrder& order, Quantity open, bool modify) {
    NewOrder terms = terms_of(order);
    terms.qty = open;
    core.events.clear();
    if (!amend(core, instrument, order, terms, modify ? Amendment::ouch_modify : Amendment::replace)) {
        work(core, instrument, order);
    }
    return settle_and_report(core, instrument);
}

bool is_plain_and_own(ArenaPtr<LiveOrder> order, const std::optional<FirmId>& asker) {
    return likely(order != nullptr) && likely(order->extra == nullptr) && (likely(!asker) || *asker == order->firm);
}

/// Takes all of a plain order off the book, after the command's first event.
void lift(Core& core, Instrument& instrument, Firm& firm, LiveOrder& order) {
    if (unlikely(core.logs_display)) log_display(core, order, order, -order.qty, 1);
    firm.risk.ledger.unbook(order.limit.units() * order.qty);
    instrument.book[order.side].remove_displayed(order);
}

}  // namespace

[[gnu::hot, gnu::flatten]] Events Venue::submit(const NewOrder& order) {
    Core& core = *core_;
    if (!likely(index(order.symbol) < core.symbol_names.size()) ||
        !likely(index(order.firm) < core.firm_names.size()) || !likely(order.id > core.highest_id)) {
        return in_full<enter>(core, order);
    }
    Instrument& instrument = core.instrument(order.symbol);
    Firm& firm = core.firm(order.firm);
    if (!is_plain(core, instrument, order)) return in_full<enter>(core, order);
    return unlikely(firm.risk.has_settings()) ? enter_checked(core, instrument, firm, order)
                                              : enter_plain(core, instrument, firm, order);
}

[[gnu::hot, gnu::flatten]] Events Venue::submit(const Cancel& cancel) {
    Core& core = *core_;
    ArenaPtr<LiveOrder>& link = core.orders.quick_link_to(cancel.id);
    if (!is_plain_and_own(link, cancel.firm) || unlikely(cancel.qty.has_value()) ||
        unlikely(core.short_cut_tifs == 0)) {
        return in_full<cancel_order>(core, cancel);
    }

    LiveOrder& order = *link;
    core.orders.erase(link);
    Event* events = core.events.start_with(1);
    write(*events, {EventKind::cancelled, Reason::user, order.side, Cause::user_cancel, order.symbol}, core.now,
          cancel.id, order.open, no_price, {order.open});
    Instrument& instrument = core.instrument(order.symbol);
    Firm& firm = core.firm(order.firm);
    order.open = 0;
    firm.orders.release(order);  // It stays readable until the next order is made.
    lift(core, instrument, firm, order);
    if (may_have_consequences(instrument)) return settle_unless_unseen(core, instrument, order.side, order.limit);
    return {events, 1};
}

[[gnu::hot, gnu::flatten]] Events Venue::submit(const Replace& replace) {
    Core& core = *core_;
    const ArenaPtr<LiveOrder> found = core.orders.quick_link_to(replace.id);
    if (!is_plain_and_own(found, replace.firm) || !likely(changes_only_price_or_size(*found, replace))) {
        return in_full<replace_order>(core, replace);
    }

    LiveOrder& order = *found;
    Instrument& instrument = core.instrument(order.symbol);
    Firm& firm = core.firm(order.firm);
    NewOrder terms{order.id,
                   order.side,
                   replace.qty.value_or(order.open + order.filled),
                   replace.price.value_or(order.limit.units()),
                   order.symbol,
                   order.firm,
                   order.port,
                   order.marking,
                   order.type,
                   order.tif,
                   order.via};
    if (!likely(is_plain(core, instrument, terms)) ||
        (firm.risk.has_settings() && !likely(surely_passes(firm.risk, core, instrument, terms)))) {
        return in_full<replace_order>(core, replace);
    }
    const bool takes = unlikely(reaches_book(instrument, terms));
    if (takes && !can_simply_take(core, instrument, terms)) return in_full<replace_order>(core, replace);

    terms.qty -= order.filled;
    if (unlikely(terms.price == order.limit.units())) return resize(core, instrument, order, terms.qty, replace.modify);
    const Cause cause =
        loses_place_by_protocol(order, replace.modify, core.rules) ? Cause::lost_by_ouch : Cause::lost_by_term;
    Event* events = core.events.start_with(takes ? 1 : 2);
    write(events[0], {EventKind::replaced, Reason::none, terms.side, cause, terms.symbol}, core.now, terms.id,
          terms.qty, terms.price, {fact(Term::price)});
    const Price nearest = aggression(
        terms.side, std::max(aggression(terms.side, order.limit.units()), aggression(terms.side, terms.price)));
    lift(core, instrument, firm, order);
    order.open = static_cast<std::int32_t>(terms.qty);
    order.limit = terms.price;
    order.extra = Extra::plain(++core.sequence);
    if (!takes) return rest(core, instrument, firm, order, terms, events, core.now, nearest);
    instrument.seen_in.reset();
    return simply_take(core, instrument, order);
}

}  // namespace venuesim

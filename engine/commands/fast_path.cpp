// Nearly every message is about a plain order: displayed, at its limit, and clear of away quotes and bands.
// For those most stages of the pipeline have nothing to do, so each command here does what is left, or else
// hands over to the full pipeline. Both ways must give the same events, and a test holds them to that.
//
// Whatever is rare is a function of its own that is called last, so that the usual path needs few registers.
#include <algorithm>

#include "engine/commands/cancel_replace.hpp"
#include "engine/commands/fast_path_admission.hpp"
#include "engine/commands/new_order.hpp"
#include "engine/matching/execute.hpp"
#include "engine/matching/maker_quotes.hpp"
#include "engine/matching/match.hpp"
#include "engine/matching/post.hpp"
#include "engine/matching/trade_now.hpp"
#include "engine/matching/trade_price.hpp"
#include "engine/state/underlying.hpp"
#include "orders/decisions/limit_protection.hpp"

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

/// True for a displayed limit order with a sound size and price. Its attributes and the hour are still to check.
bool is_plain_and_sound(const NewOrder& order, const Rulebook& rules, const Instrument& instrument) {
    const auto is_from_one_to = [](std::int64_t value, std::int64_t most) {
        return likely(static_cast<std::uint64_t>(value) - 1 < static_cast<std::uint64_t>(most));
    };
    const bool may_be_overpriced = unlikely(instrument.kind == Instrument::Kind::series) && order.side == Side::buy &&
                                   reaches(Side::buy, std::max<Price>(order.price, 0), most_worth_of(instrument));
    return likely(order.type == OrderType::limit) && !may_be_overpriced &&
           (likely(order.marking == Marking::none) || rules.takes_short_sales) &&
           is_from_one_to(order.qty, rules.size_limit) && is_from_one_to(order.price, instrument.price_limit) &&
           ((likely(static_cast<std::uint32_t>(order.price) % std::uint32_t{cent} == 0) &&
             likely(instrument.takes_whole_cents)) ||
            instrument.listing.ticks.allows(order.price));
}

/// Sound, allowed at this hour, and less aggressive than any away quote or band.
bool is_plain(const Core& core, const Instrument& instrument, const NewOrder& order) {
    return likely((core.fast_path_tifs >> index(order.tif) & 1U) != 0) &&
           likely(is_plain_and_sound(order, core.rules, instrument)) &&
           (likely(aggression(order.side, order.price) < instrument.clearance[order.side]) ||
            (order.tif == TimeInForce::ioc && stops_at_away_quote(instrument, order.side, order.price)));
}

[[gnu::noinline]] Events refuse(Core& core, const NewOrder& request, Refusal refusal) {
    core.events.clear();
    core.has_traded_or_quoted = true;
    refuse_entry(core, request, refusal);
    return core.events.view();
}

bool is_admitted(const Firm& firm, const NewOrder& order) {
    return is_admitted(firm) && (!order.attributes || likely(are_plain(*order.attributes)));
}

bool reaches_book(const Instrument& instrument, const NewOrder& order) {
    return instrument.book[opposite(order.side)].levels().is_reached_by(order.side, order.price);
}

/// For a plain order that is priced through `best`, the best price on the far side of the book: is it too near for
/// drill-through protection or the fat finger table to touch it?
[[gnu::noinline]] bool is_near_enough(const Core& core, const Instrument& instrument, const NewOrder& order,
                                      Price best) {
    const Rulebook& rules = core.rules;
    const Side far = opposite(order.side);
    if ((rules.lop != Lop::premium && rules.lop != Lop::off) || instrument.session != Session::market ||
        instrument.book[far].best_shown(instrument.listing.lot) != best)
        return false;
    MarketView market;
    market.nbbo[far] = best;
    const Price one_step = improved(order.side, best, rules.drill_through_steps.at(best).of(best));
    return (!rules.drill_through || !through(order.side, order.price, one_step)) &&
           !check_price_protection(order, {}, market, rules, {.is_wide = instrument.listing.has_wide_lop});
}

/// For a plain order that would trade or is immediate: is the book all that it has to reckon with?
bool can_simply_take(Core& core, const Instrument& instrument, const NewOrder& order) {
    if (!core.imposed.is_within(admitted_for_takers)) return false;
    const Price best = instrument.book[opposite(order.side)].levels().best_price();
    if (exists(best) && (instrument.short_sales_restricted || may_be_outside_nbbo(instrument, order.side, best)))
        return false;
    if (!through(order.side, order.price, best)) return true;
    if (core.firm(order.firm).risk.checks_on() != 0) return false;
    return (core.rules.lop == Lop::off && !core.imposed.any()) || is_near_enough(core, instrument, order, best);
}

/// Trades a plain order that is off the book, and rests or cancels what is left.
[[gnu::noinline, gnu::flatten]] Events simply_take(Core& core, Instrument& instrument, LiveOrder& order) {
    take(core, instrument, {order, order.limit, order.limit});
    if (order.open > 0 && order.tif != TimeInForce::ioc) {
        post(core, instrument, order, {order.limit}, {});
    } else {
        if (order.open > 0) {
            cancel_shares(core, instrument, order, order.open, {Reason::ioc, {Cause::ioc_rest, {order.limit}}});
        }
        retire(core, instrument, order);
    }
    return settle_and_report(core, instrument);
}

bool may_have_consequences(const Instrument& instrument) {
    return unlikely((instrument.watchers | int{instrument.market_moved} | int{instrument.view_is_fresh} |
                     int{instrument.halted}) != 0);
}

/// For a plain order that has come or gone at `price`. Mostly the orders that watch the market cannot tell.
[[gnu::noinline, gnu::flatten]] Events settle_unless_unseen(Core& core, Instrument& instrument, Side side,
                                                            Price price) {
    if (instrument.watchers == 0 || instrument.halted || !instrument.watchlist.cannot_change_nbbo(side, price)) {
        instrument.view_is_fresh = false;
    } else if (likely(!instrument.market_moved) && likely(instrument.derived_quotes == 0) &&
               likely(instrument.ranges[opposite(side)].empty()) &&
               likely(instrument.blocked[opposite(side)].empty()) && likely(instrument.luld == nullptr)) {
        return core.events.view();
    }
    return settle_and_report(core, instrument);
}

template <bool is_bare>
LiveOrder& admit(Core& core, Firm& firm, const NewOrder& request) {
    LiveOrder& order = create_order(core, firm, request, ++core.sequence);
    if (!is_bare && request.attributes) set_scope(core, order, request.attributes->self);
    core.has_traded_or_quoted = true;
    core.ids.accept_plainly_new(order.id);
    return order;
}

[[gnu::noinline, gnu::flatten]] Events enter_taker(Core& core, Instrument& instrument, const NewOrder& request) {
    Firm& firm = core.firm(request.firm);
    if (!is_admitted(firm, request) || !can_simply_take(core, instrument, request))
        return in_full<enter>(core, request);
    if (firm.risk.checks_on() != 0) {
        if (const Refusal refusal = check_plain_risk(core, instrument, firm.risk, request, false))
            return refuse(core, request, refusal);
        firm.risk.note_accepted(request, 0, core.now);
    }
    core.events.clear();
    LiveOrder& order = admit<false>(core, firm, request);
    emit(core, EventKind::accepted, order, request.qty, request.price).other = index(request.firm);
    return simply_take(core, instrument, order);
}

/// What is left to do for an order that has just been posted, when its firm nears a limit or a feed is watching.
[[gnu::noinline]] Events follow_posting(Core& core, Instrument& instrument, LiveOrder& order, bool is_in_limits,
                                        Price nearest) {
    if (core.logs_display) log_display(core, order, order, order.qty, 1);
    if (is_in_limits) return settle_unless_unseen(core, instrument, order.side, nearest);
    if (core.firm(order.firm).risk.ledger.is_alarmed()) schedule_exposure_check(core, order.firm);
    instrument.view_is_fresh = false;
    return settle_and_report(core, instrument);
}

/// It is kept out of line, where it takes no registers from a symbol that allocates by time.
[[gnu::noinline, gnu::flatten]] void note_for_allocation(Core& core, Instrument& instrument, LiveOrder& order,
                                                         Price price) {
    note_setter(instrument, order, price);
    take_seat(core, instrument, order, price);
}

/// Rests the order, after the one event that has acknowledged `terms`. `nearest` is the best price that has changed.
/// An order that `is_bare` is known to have no self-trade prevention, and no need to note who set the price.
template <bool is_bare>
Events rest(Core& core, Instrument& instrument, Firm& firm, LiveOrder& order, const NewOrder& terms, Event* events,
            Nanos now, Price nearest) {
    const Price price = terms.price;
    const Quantity qty = terms.qty;
    const bool is_guarded = !is_bare && order.stp != SelfTrade::allow;
    const EventHead head{EventKind::posted, Reason::none, terms.side, Cause::none, terms.symbol};
    write(events[1], head, now, terms.id, qty, price).shown = price;
    const bool is_in_limits = firm.risk.ledger.book_within_room(instrument.value_of(qty, price));
    if (!is_bare && unlikely(instrument.notes_setters)) note_for_allocation(core, instrument, order, price);
    instrument.book[terms.side].add_displayed(order, price, qty);
    if (is_guarded) order.level->note_guarded(terms.firm);
    if (!likely(is_in_limits) || unlikely(core.logs_display)) {
        return follow_posting(core, instrument, order, is_in_limits, nearest);
    }
    if (may_have_consequences(instrument)) return settle_unless_unseen(core, instrument, terms.side, nearest);
    return {events, 2};
}

template <bool is_bare>
Events enter_maker(Core& core, Instrument& instrument, Firm& firm, const NewOrder& request) {
    LiveOrder& order = admit<is_bare>(core, firm, request);
    // Copies, which the compiler can keep in registers while it writes the events.
    const NewOrder terms{order.id, order.side, request.qty, request.price, order.symbol, order.firm};
    const Nanos now = core.now;
    Event* events = core.events.start_with(2);
    const EventHead head{EventKind::accepted, Reason::none, terms.side, Cause::none, terms.symbol};
    write(events[0], head, now, terms.id, terms.qty, terms.price).other = index(terms.firm);
    return rest<is_bare>(core, instrument, firm, order, terms, events, now, terms.price);
}

[[gnu::hot, gnu::flatten, gnu::noinline]] Events enter_checked(Core& core, Instrument& instrument, Firm& firm,
                                                               const NewOrder& request) {
    if (!is_admitted(firm, request)) return in_full<enter>(core, request);
    if (const Refusal refusal = check_plain_risk(core, instrument, firm.risk, request, false))
        return refuse(core, request, refusal);
    firm.risk.note_accepted(request, 0, core.now);
    return enter_maker<false>(core, instrument, firm, request);
}

bool changes_only_price_or_size(const Core& core, const Order& order, const Replace& replace) {
    const auto stays = [](const auto& wanted, auto present) { return likely(!wanted) || *wanted == present; };
    return stays(replace.type, order.type) && stays(replace.tif, order.tif) && stays(replace.marking, order.marking) &&
           (likely(!replace.attributes) ||
            *replace.attributes == Attributes{.stp = order.stp, .self = scope_of(core, order)}) &&
           likely(!replace.qty || *replace.qty > order.filled);
}

/// At the same price it is for the rulebook to say whether the order keeps its place.
[[gnu::noinline]] Events resize(Core& core, Instrument& instrument, LiveOrder& order, Quantity open, bool modify) {
    NewOrder terms = full_terms_of(core, order);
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
    firm.risk.ledger.unbook(instrument.value_of(order.qty, order.limit.units()));
    instrument.book[order.side].remove_displayed(order);
}

}  // namespace

[[gnu::hot, gnu::flatten]] Events Venue::submit(const NewOrder& order) {
    Core& core = *core_;
    if (!likely(index(order.symbol) < core.symbol_names.size()) ||
        !likely(index(order.firm) < core.firm_names.size()) || unlikely(core.is_idle(order.symbol)) ||
        !core.ids.is_plainly_new(order.id)) {
        return in_full<enter>(core, order);
    }
    Instrument& instrument = core.active(order.symbol);
    Firm& firm = core.firm(order.firm);
    if (!is_plain(core, instrument, order)) return in_full<enter>(core, order);
    if (unlikely(order.tif == TimeInForce::ioc) || unlikely(reaches_book(instrument, order)))
        return enter_taker(core, instrument, order);
    const bool is_bare =
        likely(!order.attributes) && likely(firm.risk.checks_on() == 0) && likely(!instrument.notes_setters);
    return is_bare ? enter_maker<true>(core, instrument, firm, order) : enter_checked(core, instrument, firm, order);
}

[[gnu::hot, gnu::flatten]] Events Venue::submit(const Cancel& cancel) {
    Core& core = *core_;
    ArenaPtr<LiveOrder>& link = core.orders.quick_link_to(cancel.id);
    if (!is_plain_and_own(link, cancel.firm) || unlikely(cancel.qty.has_value()) ||
        unlikely(core.fast_path_tifs == 0)) {
        return in_full<cancel_order>(core, cancel);
    }

    LiveOrder& order = *link;
    core.orders.erase(link);
    Event* events = core.events.start_with(1);
    write(*events, {EventKind::cancelled, Reason::user, order.side, Cause::user_cancel, order.symbol}, core.now,
          cancel.id, order.open, no_price, {order.open});
    Instrument& instrument = core.active(order.symbol);
    __builtin_prefetch(&instrument.book);  // For a level that this empties.
    Firm& firm = core.firm(order.firm);
    const Side side = order.side;
    const Price price = order.limit.units();
    lift(core, instrument, firm, order);
    order.open = 0;
    firm.orders.release(order);
    if (may_have_consequences(instrument)) return settle_unless_unseen(core, instrument, side, price);
    return {events, 1};
}

[[gnu::hot, gnu::flatten]] Events Venue::submit(const Replace& replace) {
    Core& core = *core_;
    const ArenaPtr<LiveOrder> found = core.orders.quick_link_to(replace.id);
    if (!is_plain_and_own(found, replace.firm) || !likely(changes_only_price_or_size(core, *found, replace))) {
        return in_full<replace_order>(core, replace);
    }

    LiveOrder& order = *found;
    Instrument& instrument = core.active(order.symbol);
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
    if (!likely(is_plain(core, instrument, terms)) || !is_admitted(firm)) return in_full<replace_order>(core, replace);
    const bool takes = unlikely(reaches_book(instrument, terms));
    if (takes && (!can_simply_take(core, instrument, terms) || is_quote(core, terms)))
        return in_full<replace_order>(core, replace);
    if (firm.risk.checks_on() != 0) {
        if (const Refusal refusal = check_plain_risk(core, instrument, firm.risk, terms, true))
            return refuse(core, NewOrder(terms), refusal);
    }

    terms.qty -= order.filled;
    if (unlikely(terms.price == order.limit.units())) return resize(core, instrument, order, terms.qty, replace.modify);
    const Cause cause =
        loses_place_by_protocol(order, replace.modify, core.rules) ? Cause::lost_by_ouch : Cause::lost_by_term;
    Event* events = core.events.start_with(takes ? 1 : 2);
    write(events[0], {EventKind::replaced, Reason::none, terms.side, cause, terms.symbol}, core.now, terms.id,
          terms.qty, terms.price, {fact(Term::price)});
    const Price nearest = furthest_of(terms.side, order.limit.units(), terms.price);
    lift(core, instrument, firm, order);
    order.open = static_cast<std::int32_t>(terms.qty);
    order.limit = terms.price;
    order.extra = Extra::plain(++core.sequence);
    order.set_price = false;
    if (!takes) return rest<false>(core, instrument, firm, order, terms, events, core.now, nearest);
    instrument.view_is_fresh = false;
    return simply_take(core, instrument, order);
}

}  // namespace venuesim

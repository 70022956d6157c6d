#include "engine/commands/clock.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/band_updates.hpp"
#include "engine/auctions/halts.hpp"
#include "engine/auctions/imbalance.hpp"
#include "engine/commands/away_returns.hpp"
#include "engine/commands/fast_path_admission.hpp"
#include "engine/commands/halt_commands.hpp"
#include "engine/settling/settle.hpp"
#include "engine/settling/wakeups.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/lifetime.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/base/units.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

Nanos milestone_after(const Rulebook& rules, Nanos time) {
    Nanos next = unlimited;
    for (const Nanos milestone : {rules.system_open, rules.early_open, rules.market_open, rules.maker_peg.narrow_from,
                                  rules.maker_peg.wide_from, rules.market_close - bands_double_in_last,
                                  rules.market_close, rules.system_close}) {
        if (milestone > time) next = std::min(next, milestone);
    }
    return next;
}

bool ends_with_session(const Order& order, Session session) {
    return session == Session::closed ? !outlasts_day(order)
                                      : session == Session::post_market && needs_market_hours(order);
}

bool has_expired(const Core& core, const Order& order) { return expiry_of(core, order) <= core.now; }

bool has_waited_out_hold(const Core& core, const Order& order) {
    return order.state().waiting == Waiting::for_price && order.state().held_until <= core.now;
}

/// An order can end with a session before its own time in force does.
Cause why_expired(const Core& core, const Order& order) {
    if (lasts_overnight(order.tif) && has_expired(core, order) && order.attributes().expire_date != core.date)
        return Cause::ends_with_series;
    const bool has_run_out = has_expired(core, order) ||
                             (order.tif == TimeInForce::day && core.now == core.rules.market_close) ||
                             (order.tif == TimeInForce::ext && core.session == Session::closed);
    if (has_run_out) return Cause::expired;
    return core.session == Session::closed ? Cause::ends_with_system_hours : Cause::ends_with_market_hours;
}

Refusal why_ended(Core& core, const Order& order) {
    if (!has_waited_out_hold(core, order)) return {Reason::expired, {why_expired(core, order)}};
    const Context now = context_of(core, core.instrument(order.symbol));
    return first_hook(acting_on(order), &Hooks::hold)(order, {}, now).value_or(Hold{}).timeout;
}

/// Tells the features whose timers are due, and settles.
void run_feature_timers(Core& core, Instrument& instrument, LiveOrder& order) {
    OrderState& state = *order.extra;
    const Context now = context_of(core, instrument);
    for (const Feature feature : acting_on(order, core.imposed)) {
        const Hooks& hooks = spec_of(feature).hooks;
        if (hooks.timer != nullptr && hooks.timer(order) == core.now)
            state.once_free = hooks.on_timer(order, state.memory, now);
    }
    set_timer(core, order);
    if (!is_in_play(state.waiting)) return;
    state.restraint = Restraint::feature;
    instrument.watchlist.recheck(order);
    settle_book(core, instrument);
}

/// A recorded closing auction comes a moment after the close.
bool is_kept_for_recording(const Core& core, const Order& order) {
    return order.recorded || (core.now == core.rules.market_close &&
                              (order.tif == TimeInForce::close || core.active(order.symbol).awaits_recorded_close));
}

/// Whatever ends at this instant goes together, in order of first arrival.
void fire_order_timers(Core& core, bool session_changed) {
    std::vector<LiveOrder*> ended;
    std::vector<OrderId> woken;
    if (session_changed) {
        ended = select_orders(core, [&](const Order& order) {
            return ends_with_session(order, core.session) &&
                   !(core.follows_recording && is_kept_for_recording(core, order));
        });
    }
    for (; !core.timers.empty() && core.timers.begin()->key <= core.now; core.timers.erase(core.timers.begin())) {
        LiveOrder& order = *core.timers.begin()->order;
        if (has_expired(core, order) || has_waited_out_hold(core, order)) {
            ended.push_back(&order);
        } else {
            woken.push_back(order.id);
        }
    }
    std::ranges::sort(ended, {}, &Order::id);
    ended.erase(std::unique(ended.begin(), ended.end()), ended.end());
    cancel_together(core, ended, [&](const LiveOrder& order) { return why_ended(core, order); });
    for (const OrderId id : woken) {
        if (LiveOrder* order = core.orders.find(id)) run_feature_timers(core, core.instrument(order->symbol), *order);
    }
}

/// A pause gives way to a scheduled auction; any other halt stops it.
void run_scheduled_auction(Core& core, Instrument& instrument, Cross auction) {
    if (instrument.halted && !is_only_paused(instrument)) {
        if (auction == Cross::open && method_of(auction, core.rules).opens_late && core.rules.reopens_by_auction)
            return;
        return cancel_auction_orders(core, instrument, auction,
                                     {Reason::halted, {Cause::cross_in_halt, {fact(auction)}}});
    }
    if (auction == Cross::open && !instrument.halted && queue_if_delayed(core, instrument, auction)) return;
    const Price price = run_auction(core, instrument, auction);
    if (auction == Cross::open) restart_luld(core, instrument, price);
}

/// Moves one symbol into a session, through the auction that opens or closes its market hours.
void enter_session(Core& core, Instrument& instrument, Session session) {
    if (instrument.awaits_recorded_open && instrument.session == Session::pre_market && session == Session::market)
        return;
    const bool was_open = std::exchange(instrument.session, session) == Session::market;
    const bool is_open = session == Session::market;
    note_date(core, instrument);
    if (is_open == was_open) return;
    if (!is_open) instrument.closing_price = instrument.last_sale;
    if (is_queuing(instrument)) lift_halts(core, instrument);
    if (core.follows_recording) return;
    const Cross auction = is_open ? Cross::open : Cross::close;
    if (has_auction(auction, instrument.listing, core.rules)) run_scheduled_auction(core, instrument, auction);
    if (is_only_paused(instrument)) resume_trading(core, instrument);
}

void set_venue_time(Core& core, Nanos time) {
    core.now = time;
    core.session = session_at(core.rules, time);
    core.fast_path_tifs = admitted_tifs(core);
    core.next_milestone = milestone_after(core.rules, time);
}

void pass_milestone(Core& core) {
    const Session before = core.session;
    set_venue_time(core, core.now);
    for (const auto& instrument : core.instruments) enter_session(core, *instrument, core.session);
    fire_order_timers(core, core.session != before);
    const bool starts_session = core.session != before || core.now == core.rules.early_open;
    for (const auto& instrument : core.instruments) {
        if (starts_session) release_waiting_orders(core, *instrument);
        settle_book(core, *instrument);
    }
}

void wake(Core& core, Instrument& instrument) {
    if (instrument.imbalance_due == core.now) publish_imbalance(core, instrument);
    settle_book(core, instrument);
    schedule_wakeup(core, instrument);  // Settling does not if it finds nothing to do.
}

void reach_deadline(Core& core, Nanos deadline) {
    core.now = deadline;
    if (deadline == core.next_milestone) pass_milestone(core);
    fire_order_timers(core, false);
    if (deadline == core.breaker_until) end_breaker(core);
    while (!core.away_actions.empty() && core.away_actions.begin()->first == deadline) {
        perform(core, core.away_actions.extract(core.away_actions.begin()).mapped());
    }
    while (!core.wakeups.empty() && core.wakeups.begin()->first == deadline) {
        Instrument& instrument = core.instrument(core.wakeups.extract(core.wakeups.begin()).value().second);
        instrument.wakes_at = unlimited;
        wake(core, instrument);
    }
    check_exposure(core);
}

}  // namespace

void start_clock(Core& core, Nanos time) {
    set_venue_time(core, time);
    for (const auto& instrument : core.instruments) {
        instrument->session = core.session;
        instrument->view_is_fresh = false;
    }
}

std::vector<LiveOrder*> unrecorded_orders(const Instrument& instrument) {
    std::vector<LiveOrder*> orders;
    for (const Tracking& tracking : instrument.tracked) orders.push_back(tracking.order);
    for (const BookSide& book : instrument.book.values) {
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            if (!owner_of(*slice).recorded && owner_of(*slice).extra == nullptr) orders.push_back(&owner_of(*slice));
        }
    }
    std::ranges::sort(orders, {}, &Order::id);
    return orders;
}

void take_recorded_hours(Core& core, Nanos opens, Nanos closes) {
    const auto if_in_time = [&](Nanos recorded, Nanos own) {
        return recorded != 0 && core.now < own ? std::max(recorded, core.now + 1) : 0;
    };
    narrow_hours(core.rules, if_in_time(opens, core.rules.market_open), if_in_time(closes, core.rules.market_close));
    core.next_milestone = milestone_after(core.rules, core.now);
}

void follow_recorded_cross(Core& core, Instrument& instrument, Cross auction) {
    if (auction == Cross::open && std::exchange(instrument.awaits_recorded_open, false)) {
        enter_session(core, instrument, core.session);
        release_waiting_orders(core, instrument);
    } else if (auction == Cross::close && std::exchange(instrument.awaits_recorded_close, false)) {
        std::vector<LiveOrder*> ended = unrecorded_orders(instrument);
        std::erase_if(ended, [&](const LiveOrder* order) { return !ends_with_session(*order, core.session); });
        cancel_together(core, ended, [](const LiveOrder& order) {
            return Refusal{Reason::expired,
                           {order.tif == TimeInForce::day ? Cause::expired : Cause::ends_with_market_hours}};
        });
    }
}

// Before the first order or quote nothing has happened that a symbol's plan would have to forget.
void turn_back(Core& core, Nanos time) {
    start_clock(core, time);
    core.wakeups.clear();
    for (const auto& instrument : core.instruments) {
        instrument->wakes_at = unlimited;
        instrument->closing_price = no_price;
        note_date(core, *instrument);
        if (instrument->luld) instrument->luld = std::make_unique<LuldState>();
        if (is_queuing(*instrument)) lift_halts(core, *instrument);
        if (instrument->reopening) instrument->reopening->deadline = time + core.rules.quoting.length;
        settle_book(core, *instrument);
    }
}

Nanos next_deadline(const Core& core) {
    Nanos next = std::min(core.next_milestone, core.breaker_until);
    if (!core.timers.empty()) next = std::min(next, core.timers.begin()->key);
    if (!core.away_actions.empty()) next = std::min(next, core.away_actions.begin()->first);
    return core.wakeups.empty() ? next : std::min(next, core.wakeups.begin()->first);
}

void apply(Core& core, const SetClock& clock) {
    if (clock.time < 0 || clock.time >= whole_day) {
        throw InputError("a time lies within the day, before 24:00:00; a new date takes the clock further");
    }
    if (clock.time < core.now) {
        if (!core.has_traded_or_quoted) return turn_back(core, clock.time);
        throw InputError(fmt::format("the clock is at {} and cannot go back to {} after the first order or quote",
                                     format_time(core.now), format_time(clock.time)));
    }
    ++core.clock_moves;
    for (Nanos deadline = next_deadline(core); deadline <= clock.time; deadline = next_deadline(core)) {
        reach_deadline(core, deadline);
    }
    core.now = clock.time;
}

}  // namespace venuesim

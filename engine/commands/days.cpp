#include "engine/commands/days.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/auctions/halts.hpp"
#include "engine/commands/clock.hpp"
#include "engine/commands/setup.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/lifetime.hpp"
#include "engine/state/market_view.hpp"
#include "orders/auctions/hours.hpp"
#include "orders/base/units.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

void require_known(Date date) {
    if (date >= earliest_date && date <= latest_date) return;
    throw InputError(
        fmt::format("a venue's date lies from {} to {}", format_date(earliest_date), format_date(latest_date)));
}

void change_date(Core& core, const SetDate& day) {
    const Date before = core.date;
    take_date(core, day.date, day.trades_anyway || trades_on(core.standing_rules, day.date));
    if (day.date != before) emit(core, EventKind::new_day, Order{}, day.date, no_price, {Cause::day_starts, {before}});
}

/// A recording's orders go as they came, without an event.
void drop_recording(Core& core) {
    if (!std::exchange(core.follows_recording, false)) return;
    for (const auto& each : core.instruments) each->awaits_recorded_open = each->awaits_recorded_close = false;
    for (LiveOrder* order : select_orders(core, [](const Order& each) { return each.recorded; })) {
        Instrument& instrument = core.instrument(order->symbol);
        shrink(core, instrument, *order, order->open);
        retire(core, instrument, *order);
    }
}

/// What ends at midnight does so in the day's last nanosecond, so that it has the day's date.
void end_day(Core& core) {
    apply(core, SetClock{whole_day - 1});
    const auto ends = [](const Order& order) { return !order.recorded && !outlasts_day(order); };
    cancel_together(core, select_orders(core, ends),
                    [](const LiveOrder&) { return Refusal{Reason::expired, {Cause::ends_with_day}}; });
    drop_recording(core);
    check_exposure(core);
}

/// Times count from the day's start, so those that are still to come move back.
void move_times_back(Core& core, Nanos passed) {
    for (Marker& timer : core.timers) {
        timer.key -= passed;
        Memory& memory = timer.order->extra->memory;
        for (const Feature owner : memory.owners()) {
            const std::span fields = spec_of(owner).remembers;
            for (std::size_t field = 0; field < fields.size(); ++field) {
                if (fields[field] == Remembered::time) memory.slot_of(owner).at(field) -= passed;
            }
        }
    }
    for (const auto& [time, action] : std::exchange(core.away_actions, {}))
        core.away_actions.emplace(time - passed, action);
    core.wakeups.clear();
    for (const auto& instrument : core.instruments) {
        instrument->wakes_at = instrument->imbalance_due = unlimited;
        if (Reopening* plan = instrument->reopening.get()) plan->deadline = std::max<Nanos>(plan->deadline - passed, 0);
    }
}

void take_previous_close(Core& core, Instrument& instrument) {
    const Price closing = std::exchange(instrument.closing_price, no_price);
    const Price close = instrument.session == Session::market ? instrument.last_sale : closing;
    if (!exists(close) || instrument.kind != Instrument::Kind::stock) return;  // Series share one listing.
    Listing listing = instrument.listing;
    listing.close = close;
    listing.lot_is_tiered = false;  // A round lot is set twice a year, and not by each day's close.
    set_listing(core, instrument.family, listing, instrument.family.series_listing);
}

/// Rule 201 binds on the day that it starts, and on the next trading day.
void age_restriction(Core& core, Instrument& instrument) {
    if (std::exchange(instrument.restriction_carries, false)) return;
    if (std::exchange(instrument.short_sales_restricted, false))
        announce(core, instrument, Status::ssr_off, {Cause::day_ends_restriction});
}

void start_day(Core& core, const SetDate& day) {
    const bool was_trading_day = !is_closed_all_day(core.rules);
    move_times_back(core, (day.date - core.date) * whole_day);
    core.now = 0;
    change_date(core, day);
    core.breaker_level = 0;
    core.breaker_until = unlimited;
    core.breaker_why.reset();
    std::erase_if(core.bulk_orders, [&](const auto& side) { return core.orders.find(side.second) == nullptr; });
    for (std::size_t number = 0; number < core.firms.size(); ++number) {
        core.firms[number].risk.start_day();
        schedule_exposure_check(core, static_cast<FirmId>(number));
    }
    for (const auto& instrument : core.instruments) {
        take_previous_close(core, *instrument);
        if (was_trading_day) age_restriction(core, *instrument);
        forget_market(core, *instrument);
        if (session_at(core.rules, 0) == Session::closed) instrument->session = Session::closed;
        for (const HaltKind kind : {HaltKind::pause, HaltKind::breaker})
            end_halt(core, *instrument, kind, {Cause::day_ends_halt});
    }
    core.next_milestone = 0;
    apply(core, SetClock{0});
}

/// Would every later day go as this whole one has, until an order's time is up?
bool was_idle(const Core& core, Events events) {
    const auto is_routine = [](const Event& event) {
        using enum EventKind;
        return event.kind == new_day || event.kind == cross || event.kind == imbalance || event.kind == bands ||
               event.kind == alert;
    };
    return !is_closed_all_day(core.rules) && std::ranges::all_of(events, is_routine) &&
           std::ranges::none_of(core.instruments, [](const auto& each) { return each->short_sales_restricted; });
}

/// Idle days are passed over, so that a jump of years costs no more than one of a week.
void run_to_day(Core& core, const SetDate& goal) {
    std::optional<std::size_t> day_began;  // Among the events.
    while (core.date < goal.date) {
        end_day(core);
        Date next = core.date + 1;
        if (day_began && was_idle(core, core.events.view().subspan(*day_began))) {
            const Nanos due = core.timers.empty() ? unlimited : core.timers.begin()->key;
            next = static_cast<Date>(std::min<Nanos>(goal.date, core.date + due / whole_day));
        }
        day_began = core.events.size();
        start_day(core, {next, next == goal.date && goal.trades_anyway});
    }
}

}  // namespace

void forget_market(const Core& core, Instrument& instrument) {
    instrument.away.clear();
    instrument.bands = no_prices;
    instrument.last_sale = instrument.last_trade = no_price;
    instrument.last_trade_at = 0;
    instrument.own_sales = {};
    instrument.published = {};
    instrument.last_imbalance.reset();
    if (instrument.luld) *instrument.luld = {};
    for (const Side side : both_sides) {
        std::erase_if(instrument.allocation[side].wheels,
                      [&](const auto& wheel) { return instrument.book[side].first_at(wheel.first) == nullptr; });
    }
    for (Tracking& waiting : instrument.for_open)
        waiting.misses_cross = !has_auction(Cross::open, instrument.listing, core.rules);
    note_market_move(instrument);
}

void take_date(Core& core, Date date, bool trades) {
    core.date = date;
    set_hours(core.rules, core.standing_rules, date, trades);
}

void require_reachable(const Core& core, Date date, Nanos time) {
    require_known(date);
    within(time, 0, whole_day - 1, format_time);
    if (std::pair(date, time) < std::pair(core.date, core.now)) {
        throw InputError(fmt::format("the clock is at {} {} and cannot go back to {} {}", format_date(core.date),
                                     format_time(core.now), format_date(date), format_time(time)));
    }
    if (date - core.date > longest_jump)
        throw InputError(fmt::format("one command can run the clock through {} days at most", longest_jump));
}

void run_clock(Core& core, Date date, Nanos time) {
    require_reachable(core, date, time);
    run_to_day(core, {date});
    apply(core, SetClock{time});
}

void apply(Core& core, const SetDate& command) {
    if (!date_runs_clock(core)) {
        require_known(command.date);
        change_date(core, command);
        return turn_back(core, core.now);
    }
    require_reachable(core, command.date, 0);
    if (command.date > core.date) return run_to_day(core, command);
    if (!command.trades_anyway || !is_closed_all_day(core.rules)) return;
    change_date(core, command);  // It is still midnight, so the day can open after all.
    core.next_milestone = 0;
    apply(core, SetClock{0});
}

}  // namespace venuesim

#include "engine/clock.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/settling.hpp"
#include "engine/working.hpp"
#include "orders/market_maker_peg.hpp"
#include "orders/units.hpp"

namespace venuesim {
namespace {

Nanos milestone_after(const Rulebook& rules, Nanos time) {
    Nanos next = unlimited;
    for (const Nanos milestone : {rules.system_open, rules.market_open, maker_quotes_narrow_from,
                                  maker_quotes_wide_from, rules.market_close, rules.system_close}) {
        if (milestone > time) next = std::min(next, milestone);
    }
    return next;
}

bool ends_with_session(const Order& order, Session session) {
    const bool needs_market_hours = order.tif == TimeInForce::day || order.peg() != Peg::none ||
                                    order.type == OrderType::market_maker_peg ||
                                    (order.is_market() && order.state().waiting == Waiting::for_quote);
    return session == Session::closed || (session == Session::post_market && needs_market_hours);
}

Refusal why_ended(const Core& core, const Order& order) {
    if (order.state().waiting == Waiting::for_price && order.state().held_until == core.now) {
        return {Reason::no_peg_price, {Cause::peg_timed_out, {core.rules.peg_hold}}};
    }
    return {Reason::expired, {Cause::expired}};
}

/// Whatever ends at this instant goes together, in order of first arrival.
void end_orders(Core& core, bool session_changed) {
    std::vector<LiveOrder*> ended;
    if (session_changed)
        ended = core.orders.select([&](const Order& order) { return ends_with_session(order, core.session); });
    for (auto timer = core.timers.begin(); timer != core.timers.end() && timer->key <= core.now; ++timer) {
        ended.push_back(timer->order);
    }
    std::ranges::sort(ended, {}, &Order::id);
    ended.erase(std::unique(ended.begin(), ended.end()), ended.end());
    cancel_together(core, ended, [&](const LiveOrder& order) { return why_ended(core, order); });
}

/// Day orders from before the open now enter, in their time priority.
void release_day_orders(Core& core) {
    auto waiting = core.orders.select([](const Order& order) { return order.state().waiting == Waiting::for_open; });
    std::ranges::sort(waiting, {}, &Order::sequence);
    for (LiveOrder* order : waiting) {
        Instrument& instrument = core.instrument(order->symbol);
        order->extra->waiting = Waiting::no;
        work(core, instrument, *order);
        settle_book(core, instrument);
    }
}

void reach_deadline(Core& core, Nanos deadline) {
    const bool is_milestone = deadline == core.next_milestone;
    const Session before = core.session;
    start_clock(core, deadline);
    if (is_milestone) {
        for (const auto& instrument : core.instruments) instrument->market_moved = true;
    }
    end_orders(core, core.session != before);
    if (is_milestone) {
        for (const auto& instrument : core.instruments) settle_book(core, *instrument);
        if (core.session == Session::market && before != Session::market) release_day_orders(core);
    }
    review_exposure(core);
}

}  // namespace

void start_clock(Core& core, Nanos time) {
    core.now = time;
    core.session = session_at(core.rules, time);
    core.next_milestone = milestone_after(core.rules, time);
}

void apply(Core& core, const SetClock& clock) {
    if (clock.time < 0 || clock.time >= 24 * hour)
        throw InputError("the clock cannot leave the day: a run ends before 24:00:00");
    if (clock.time < core.now) {
        if (!core.has_traded_or_quoted) return start_clock(core, clock.time);
        throw InputError(fmt::format("the clock is at {} and cannot go back to {} after the first order or quote",
                                     format_time(core.now), format_time(clock.time)));
    }
    while (next_deadline(core) <= clock.time) reach_deadline(core, next_deadline(core));
    core.now = clock.time;
}

}  // namespace venuesim

#include "engine/auctions/halts.hpp"

#include <algorithm>
#include <array>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/luld_plan.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

constexpr std::array breaker_levels{7 * percent, 13 * percent, 20 * percent};
constexpr Nanos breaker_length = 15 * minute;
constexpr Nanos no_breaker_in_last = 35 * minute;

void halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    instrument.halts.set(index(kind));
    instrument.halted = true;
    announce(core, instrument, status, why);
    note_market_move(instrument);
}

void find_midpoint_orders(const Instrument& instrument, std::vector<LiveOrder*>& orders) {
    for (const Tracking& tracking : instrument.tracked) {
        if (is_midpoint(tracking.order->peg())) orders.push_back(tracking.order);
    }
}

void cancel_midpoint_orders(Core& core, std::vector<LiveOrder*>& orders) {
    std::ranges::sort(orders, {}, &Order::id);
    for (LiveOrder* order : orders) {
        cancel_whole(core, core.instrument(order->symbol), *order, {Reason::halted, {Cause::halt_ends_midpoint}});
    }
}

}  // namespace

void begin_halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    if (instrument.halts[index(kind)]) return;
    halt(core, instrument, kind, status, why);
    std::vector<LiveOrder*> at_midpoint;
    find_midpoint_orders(instrument, at_midpoint);
    cancel_midpoint_orders(core, at_midpoint);
}

void end_halt(Core& core, Instrument& instrument, HaltKind kind, const Why& why) {
    if (!instrument.halts[index(kind)]) return;
    instrument.halts.reset(index(kind));
    if (instrument.halts.any()) return;
    const Price price = core.follows_recording ? no_price : run_cross(core, instrument, Cross::halt);
    instrument.halted = false;
    announce(core, instrument, Status::trading, why);
    restart_luld(core, instrument, price);
    note_market_move(instrument);
}

bool is_only_paused(const Instrument& instrument) {
    return instrument.halts.count() == 1 && instrument.halts[index(HaltKind::pause)];
}

void apply(Core& core, const Halt& command) {
    core.symbol_names.require(index(command.symbol));
    Instrument& instrument = core.instrument(command.symbol);
    if (command.halted) {
        begin_halt(core, instrument, HaltKind::news, Status::halted);
    } else {
        end_halt(core, instrument, HaltKind::pause);
        end_halt(core, instrument, HaltKind::news);
    }
    settle(core, instrument);
}

void apply(Core& core, const Decline& decline) {
    within(decline.fall, 0, 100 * percent, format_percent);
    const std::int64_t level =
        std::ranges::count_if(breaker_levels, [&](Percent each) { return decline.fall >= each; });
    const bool closes = level == std::ssize(breaker_levels);
    const bool too_late = !closes && core.now >= core.rules.market_close - no_breaker_in_last;
    if (!core.rules.sessions || core.session != Session::market || level <= core.breaker_level || too_late) return;

    core.breaker_level = level;
    core.breaker_until = closes ? unlimited : core.now + breaker_length;
    core.breaker_why = {closes ? Cause::breaker_closes : Cause::breaker_tripped,
                        {level, decline.fall, core.breaker_until}};
    std::vector<LiveOrder*> at_midpoint;
    for (const auto& instrument : core.instruments) {
        halt(core, *instrument, HaltKind::breaker, Status::halted, core.breaker_why);
        find_midpoint_orders(*instrument, at_midpoint);
    }
    cancel_midpoint_orders(core, at_midpoint);
    for (const auto& instrument : core.instruments) settle_book(core, *instrument);
}

void end_breaker(Core& core) {
    core.breaker_until = unlimited;
    core.breaker_why = {};
    for (const auto& instrument : core.instruments) {
        end_halt(core, *instrument, HaltKind::breaker, {Cause::breaker_over});
        settle_book(core, *instrument);
    }
}

}  // namespace venuesim

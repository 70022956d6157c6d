#include "engine/commands/halt_commands.hpp"

#include <algorithm>

#include "engine/auctions/halts.hpp"
#include "engine/auctions/reopening.hpp"
#include "engine/settling/settle.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

constexpr Nanos breaker_length = 15 * minute;
constexpr Nanos no_breaker_in_last = 35 * minute;

}  // namespace

void apply(Core& core, const Halt& command) {
    core.symbol_names.require(index(command.symbol));
    Instrument& instrument = core.instrument(command.symbol);
    if (command.halted && command.operational) {
        begin_halt(core, instrument, HaltKind::operational, Status::halted, {Cause::operational_halt});
    } else if (command.halted && instrument.reopening && instrument.reopening->ends == HaltKind::news) {
        instrument.reopening.reset();  // A halt calls the quoting period off.
        announce(core, instrument, Status::halted);
    } else if (command.halted) {
        begin_halt(core, instrument, HaltKind::news, Status::halted);
    } else {
        end_halt(core, instrument, HaltKind::pause);
        end_halt(core, instrument, HaltKind::news);
        end_halt(core, instrument, HaltKind::operational);
    }
    settle(core, instrument);
}

void apply(Core& core, const Reopen& command) {
    core.symbol_names.require(index(command.symbol));
    Instrument& instrument = core.instrument(command.symbol);
    begin_quoting(core, instrument);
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
    core.breaker_why =
        Why{closes ? Cause::breaker_closes : Cause::breaker_tripped, {level, decline.fall, core.breaker_until}};
    halt_every_symbol(core, *core.breaker_why);
    for (const auto& instrument : core.instruments) settle_book(core, *instrument);
}

void end_breaker(Core& core) {
    core.breaker_until = unlimited;
    core.breaker_why.reset();
    for (const auto& instrument : core.instruments) {
        end_halt(core, *instrument, HaltKind::breaker, {Cause::breaker_over});
        settle_book(core, *instrument);
    }
}

}  // namespace venuesim

// Why a symbol is not trading.
#pragma once

#include "engine/state/core.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/auctions/hours.hpp"

namespace venuesim {

inline constexpr Nanos no_reopening_in_last = 10 * minute;

/// Is a LULD pause the only thing that halts it?
inline bool is_only_paused(const Instrument& instrument) {
    return instrument.halts.count() == 1 && instrument.halts[index(HaltKind::pause)];
}

inline bool is_queuing(const Instrument& instrument) { return instrument.halts[index(HaltKind::queuing)]; }

/// Is it a root whose own stock is halted? A circuit breaker reaches each series by itself.
inline bool should_halt_series(const Instrument& instrument) {
    const auto is = [&](HaltKind kind) { return instrument.halts[index(kind)]; };
    return instrument.kind == Instrument::Kind::stock &&
           (is(HaltKind::news) || is(HaltKind::pause) || is(HaltKind::operational));
}

/// In the last ten minutes a pause ends only with the close.
inline bool is_paused_until_close(const Core& core, const Instrument& instrument) {
    return is_only_paused(instrument) && core.now >= core.rules.market_close - no_reopening_in_last;
}

/// Would a halt that ended now end in an auction that the venue itself runs?
inline bool reopens_by_auction(const Core& core, const Instrument& instrument) {
    return !is_asleep(core, instrument) && !core.follows_recording &&
           has_auction(Cross::halt, instrument.listing, core.rules);
}

}  // namespace venuesim

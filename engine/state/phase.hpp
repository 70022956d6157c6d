// Why a symbol is not trading.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

inline constexpr Nanos no_reopening_in_last = 10 * minute;

/// Is a LULD pause the only thing that halts it?
inline bool is_only_paused(const Instrument& instrument) {
    return instrument.halts.count() == 1 && instrument.halts[index(HaltKind::pause)];
}

/// In the last ten minutes a pause ends only in the closing auction.
inline bool is_paused_until_close(const Core& core, const Instrument& instrument) {
    return is_only_paused(instrument) && core.now >= core.rules.market_close - no_reopening_in_last;
}

}  // namespace venuesim

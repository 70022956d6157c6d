// The LULD Plan for a symbol with luld=auto: its bands, limit states, pauses and reopenings.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Bands double this long before the close.
inline constexpr Nanos bands_double_in_last = 25 * minute;

/// Brings the plan up to date with the clock, the tape and the settled book.
void update_luld(Core& core, Instrument& instrument);

/// After an open or a reopening at `price`, which is no_price if nothing traded.
void restart_luld(Core& core, Instrument& instrument, Price price);

/// When update_luld() is next needed; `unlimited` if only a command can need it.
Nanos next_luld_review(const Core& core, const Instrument& instrument);

/// In the last ten minutes a pause ends only in the closing cross.
bool is_paused_until_close(const Core& core, const Instrument& instrument);

}  // namespace venuesim

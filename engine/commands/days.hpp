// Midnight: what ends with a day, and what the next one takes over.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Throws InputError for a date that is out of range, or that the clock has passed or cannot reach in one go.
void apply(Core& core, const SetDate& command);

/// Runs the clock to a time of this day or a later one, even before the first order or quote. It throws the same.
void run_clock(Core& core, Date date, Nanos time);

/// Throws InputError if run_clock() would.
void require_reachable(const Core& core, Date date, Nanos time);
/// Does a SetDate run the clock, or only set the date?
inline bool date_runs_clock(const Core& core) { return core.has_traded_or_quoted || core.is_running; }

/// Sets the date and its hours, and nothing else.
void take_date(Core& core, Date date, bool trades);

/// Forgets a symbol's away quotes, bands and sales.
void forget_market(const Core& core, Instrument& instrument);

}  // namespace venuesim

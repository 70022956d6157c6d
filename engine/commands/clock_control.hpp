// For front ends that move the clock by a length of time, or must know beforehand where a command takes it.
#pragma once

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// Runs the clock to a time of this day or a later one, as one command, even before the first order or quote.
Events run_clock(Venue& venue, Date date, Nanos time);

/// Throws InputError if run_clock() would.
void require_reachable(const Venue& venue, Date date, Nanos time);

/// Does a SetDate run the clock, or only set the date?
bool date_runs_clock(const Venue& venue);

}  // namespace venuesim

// What a venue that serves clients needs switched on.
#pragma once

#include "book/display_change.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// From now on each command adds its changes to this list, which lives as long as the venue. The reader clears it.
std::vector<DisplayChange>& watch_display(Venue& venue);

/// The venue then refuses to list more, for a feed that cannot number them.
void limit_symbols(Venue& venue, std::size_t most);

/// Throws the InputError that submitting it would.
void require_well_formed(const Venue& venue, const Bulk& bulk);

/// From now on a new date runs the clock, even before the first order or quote.
void start_running(Venue& venue);

/// Gives an empty venue the date and the clock of another, so that it takes or refuses the same changes of time.
void copy_clock(const Venue& from, Venue& to);

}  // namespace venuesim

#include "engine/commands/clock_control.hpp"

#include "engine/commands/days.hpp"

namespace venuesim {

Events run_clock(Venue& venue, Date date, Nanos time) {
    venue.core().events.clear();
    run_clock(venue.core(), date, time);
    return venue.core().events.view();
}

void require_reachable(const Venue& venue, Date date, Nanos time) { require_reachable(venue.core(), date, time); }

bool date_runs_clock(const Venue& venue) { return date_runs_clock(venue.core()); }

}  // namespace venuesim

#include "engine/commands/live_venue.hpp"

#include "engine/commands/venue_view.hpp"
#include "engine/state/core.hpp"

namespace venuesim {

std::vector<DisplayChange>& watch_display(Venue& venue) {
    venue.core().logs_display = true;
    return venue.core().display_changes;
}

void limit_symbols(Venue& venue, std::size_t most) { venue.core().symbol_names.set_capacity(most); }

void start_running(Venue& venue) { venue.core().is_running = true; }

void copy_clock(const Venue& from, Venue& to) {
    to.submit(SetDate{from.date(), is_trading_day(from)});
    to.submit(SetClock{from.now()});
    to.core().has_traded_or_quoted = from.core().has_traded_or_quoted;
    to.core().is_running = from.core().is_running;
}

}  // namespace venuesim

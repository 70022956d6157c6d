#include "engine/commands/live_venue.hpp"

#include "engine/commands/venue_view.hpp"
#include "engine/state/core.hpp"

namespace venuesim {

std::vector<DisplayChange>& watch_display(Venue& venue) {
    venue.core().logs_display = true;
    return venue.core().display_changes;
}

std::vector<DisplayChange> displayed_slices(const Venue& venue) {
    std::vector<DisplayChange> slices;
    for (const auto& instrument : venue.core().instruments) {
        for (const Side side : both_sides) {
            const BookSide& book = instrument->book[side];
            for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
                if (const Price shown = shown_price(*slice); exists(shown))
                    slices.push_back({0, slice, owner_of(*slice).id, slice->qty, shown, instrument->id, side});
            }
        }
    }
    return slices;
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

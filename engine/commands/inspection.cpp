#include "engine/commands/inspection.hpp"

#include "engine/settling/settle.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {

PriceBounds price_bounds_of(const Venue& venue, SymbolId symbol) {
    const Instrument& instrument = venue.core().instrument(symbol);
    return {instrument.bands,
            {{instrument.away.best_live(Side::buy), instrument.away.best_live(Side::sell)}},
            instrument.luld != nullptr,
            {{instrument.away.best(Side::buy), instrument.away.best(Side::sell)}},
            instrument.last_sale,
            instrument.short_sales_restricted,
            is_asleep(venue.core(), instrument)};
}

bool follows_recording(const Venue& venue) { return venue.core().follows_recording; }

void for_each_place(const Venue& venue, SymbolId symbol, const PlaceVisitor& visit) {
    for (const Side side : both_sides) {
        const BookSide& book = venue.core().instrument(symbol).book[side];
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            visit(owner_of(*slice), slice->qty, slice->level->price, shown_price(*slice));
        }
    }
}

Events settle_again(Venue& venue) {
    Core& core = venue.core();
    core.events.clear();
    for (const auto& instrument : core.instruments) {
        instrument->watchlist.recheck_all();
        note_market_move(*instrument);
        settle(core, *instrument);
    }
    return core.events.view();
}

void turn_off_fast_paths(Venue& venue) {
    Core& core = venue.core();
    core.has_fast_paths = false;
    core.fast_path_tifs = 0;
}

}  // namespace venuesim

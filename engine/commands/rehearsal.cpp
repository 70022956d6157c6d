#include "engine/commands/rehearsal.hpp"

#include "engine/commands/setup.hpp"
#include "engine/commands/venue_view.hpp"

namespace venuesim {

void copy_symbol(const Venue& from, Venue& to, std::string_view name) {
    const auto original = find_symbol(from, name);
    if (!original) return;
    const SymbolId symbol = to.symbol(name);
    const InstrumentClass& family = *from.core().class_of[index(*original)];
    set_listing(to.core(), *to.core().class_of[index(symbol)], family.listing, family.series_listing);
    to.configure(symbol, {});  // The symbol's state then follows its listing.
}

}  // namespace venuesim

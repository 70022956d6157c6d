#include "engine/commands/rehearsal.hpp"

#include "engine/commands/setup.hpp"
#include "engine/commands/venue_view.hpp"

namespace venuesim {

void copy_symbol(const Venue& from, Venue& to, std::string_view name) {
    const auto original = find_symbol(from, name);
    if (!original) return;
    const SymbolId symbol = to.symbol(name);
    set_listing(to.core(), to.core().instrument(symbol).family, listing_of(from, *original));
    to.configure(symbol, {});  // The symbol's state then follows its listing.
}

}  // namespace venuesim

#include "engine/commands/opening_view.hpp"

#include "engine/auctions/gathering.hpp"

namespace venuesim {

OpeningOutlook opening_outlook(const Venue& venue, SymbolId symbol, Cross auction) {
    const Gathering gathering = gather(venue.core(), venue.core().active(symbol), auction);
    const auto delay = gathering.method.delay;
    return {gathering.view.composite, delay == nullptr || !delay(gathering.interest, gathering.view).why.is_given()};
}

}  // namespace venuesim

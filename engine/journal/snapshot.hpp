// A venue's whole state between two commands, in terms that outlast a release: listings, firms and ledgers, open orders
// in priority order, timers and the random state. Indexes are left out, and loading builds them again.
#pragma once

#include "orders/base/archive.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// Saves the venue, or loads into a new one that has the same rulebook. Loading causes no event and no display change.
/// It throws InputError for a state that no venue can be in, and the venue is then good only for destroying.
void archive_venue(Archive& archive, Venue& venue);

}  // namespace venuesim

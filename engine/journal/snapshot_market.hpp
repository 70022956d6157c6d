// One symbol in a snapshot, apart from its orders.
#pragma once

#include "engine/state/core.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {

/// For the root of a class, whose members must all be there. It is held as the settings that would give it.
void archive_listing(Archive& archive, Core& core, InstrumentClass& family);

/// Quotes, sales, halts, bands and auctions. They are loaded before the orders, which are valued by them.
void archive_market(Archive& archive, Core& core, Instrument& instrument);

/// Who sits where under parity. It is loaded after the orders.
void archive_allocation(Archive& archive, Instrument& instrument);

}  // namespace venuesim

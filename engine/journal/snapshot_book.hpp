// One symbol's orders in a snapshot: the tracked ones, the book in priority order, and the lists in which orders wait.
#pragma once

#include "engine/state/core.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {

void archive_book(Archive& archive, Core& core, Instrument& instrument);

/// For an id that a snapshot gives in a list of tracked orders.
LiveOrder& tracked_order(const Core& core, OrderId id);

}  // namespace venuesim

// One order in a snapshot, apart from its places in the book and in lists.
#pragma once

#include "engine/state/core.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {

void save_order(Archive& archive, const Core& core, const Order& order);

/// Makes the order, off the book and in no list but the symbol's roster.
LiveOrder& load_order(Archive& archive, Core& core, Instrument& instrument);

}  // namespace venuesim

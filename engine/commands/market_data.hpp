// The commands that tell a venue about the market around it, and the one that lists its book.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void apply(Core& core, const Quote& quote);
void apply(Core& core, const Sale& sale);
void apply(Core& core, const Bands& bands);
void apply(Core& core, const ShortSaleRestriction& restriction);
void apply(Core& core, const ListBook& list);

}  // namespace venuesim

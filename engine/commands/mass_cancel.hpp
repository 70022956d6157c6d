// The commands that cancel many orders at once.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void apply(Core& core, const Disconnect& disconnect);
void apply(Core& core, const Kill& kill);
void apply(Core& core, const Purge& purge);
void apply(Core& core, const Unlock& unlock);

}  // namespace venuesim

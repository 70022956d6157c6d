// Works the orders that have waited for their session, or for a halt to end.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Works the oldest, as an incoming order. Returns false if there is none.
bool work_next_released(Core& core, Instrument& instrument);

}  // namespace venuesim

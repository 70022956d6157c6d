#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Arranges for the symbol's next imbalance message or LULD review.
void schedule_wakeup(Core& core, Instrument& instrument);

}  // namespace venuesim

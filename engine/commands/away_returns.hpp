// What a market with latency does later.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// An order reaches a market that has latency, or a market shows its size again.
void perform(Core& core, const AwayAction& action);

}  // namespace venuesim

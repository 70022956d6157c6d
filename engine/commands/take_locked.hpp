#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void apply(Core& core, const TakeLocked& request);

}  // namespace venuesim

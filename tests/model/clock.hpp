// The passing of time. The model keeps no timers: it asks everything that it holds when it next needs attention.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

void run_clock_to(World& world, Nanos time);

}  // namespace venuesim::model

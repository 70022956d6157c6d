// What follows every command. The engine looks only at the orders that a change can touch; the model looks at all.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Refills, repricing, discretion and stops, repeated until nothing changes.
void settle(World& world);

}  // namespace venuesim::model

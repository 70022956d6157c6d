#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets the orders that take beyond their rank, as discretion does, take what lies in their range.
void run_discretion(Core& core, Instrument& instrument);

}  // namespace venuesim

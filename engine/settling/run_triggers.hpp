#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Runs the stops and other orders that have been triggered, in their time priority.
void run_triggered(Core& core, Instrument& instrument);

}  // namespace venuesim

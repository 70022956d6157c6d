#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Runs the stops that have been triggered, in their time priority.
void run_triggered_stops(Core& core, Instrument& instrument);

}  // namespace venuesim

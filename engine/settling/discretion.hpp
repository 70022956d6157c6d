#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Lets orders with discretion take what lies in their range.
void run_discretion(Core& core, Instrument& instrument);

}  // namespace venuesim

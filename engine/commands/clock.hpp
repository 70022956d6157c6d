// Time: timers that fall due, and the changes of session.
#pragma once

#include <algorithm>

#include "engine/state/core.hpp"

namespace venuesim {

/// Throws InputError if the clock would leave the day, or go back after the first order or quote.
void apply(Core& core, const SetClock& clock);

/// Sets the clock without firing anything.
void start_clock(Core& core, Nanos time);

/// Sets it anew, before the first order or quote.
void turn_back(Core& core, Nanos time);

/// When something next happens by itself.
Nanos next_deadline(const Core& core);

}  // namespace venuesim

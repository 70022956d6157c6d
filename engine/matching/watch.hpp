#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Files a resting or held order under whatever can move it, or let it take.
void watch(const Core& core, Instrument& instrument, LiveOrder& order, const Context& now);

}  // namespace venuesim

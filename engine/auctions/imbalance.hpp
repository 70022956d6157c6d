// The messages that tell what a coming auction would do.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// When one is next due; `unlimited` if none is.
Nanos next_imbalance(const Core& core, const Instrument& instrument);
void publish_imbalance(Core& core, Instrument& instrument);

}  // namespace venuesim

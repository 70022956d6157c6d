// The messages that tell what a coming auction would do.
#pragma once

#include <optional>

#include "engine/state/core.hpp"

namespace venuesim {

/// The auction that orders are waiting for, or that will end a halt.
std::optional<Cross> next_auction(const Core& core, const Instrument& instrument);

/// When a message is next due; `unlimited` if none is.
Nanos next_imbalance(const Core& core, const Instrument& instrument);
void publish_imbalance(Core& core, Instrument& instrument);

}  // namespace venuesim

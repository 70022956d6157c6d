// Resting what an order has left, and what follows from its being there.
#pragma once

#include "engine/state/core.hpp"
#include "orders/features/hooks.hpp"

namespace venuesim {

/// Rests the order at `working`, or as near as the quotes allow. It may be retired on return.
/// `note` explains the posting if nothing has moved it.
void post(Core& core, Instrument& instrument, LiveOrder& order, const Pricing& working, const Why& note);

/// Rests the order without regard to quotes. It meets them, and the book, when trading resumes.
void post_in_halt(Core& core, Instrument& instrument, LiveOrder& order, const Pricing& working);

}  // namespace venuesim

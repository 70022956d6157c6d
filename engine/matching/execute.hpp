// The middle of the pipeline: price an order, match it, route it, and rest or cancel what is left.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Works an order that is off the book, as an incoming order with a new time. It may be retired on
/// return. `motive` is null on entry; for an order that the venue has pulled, it says why.
void work(Core& core, Instrument& instrument, LiveOrder& order, const Motive* motive = nullptr);

}  // namespace venuesim

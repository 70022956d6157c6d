// The commands that halt and resume a symbol, or the whole market.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void apply(Core& core, const Halt& command);
void apply(Core& core, const Reopen& command);
void apply(Core& core, const Decline& decline);
/// The 15 minutes of a market-wide halt are over.
void end_breaker(Core& core);

}  // namespace venuesim

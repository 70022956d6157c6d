// The LULD Plan for a symbol with luld=auto: its bands and limit states. reopening.hpp has its pauses.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Brings the plan up to date with the clock, the tape and the settled book.
void update_luld(Core& core, Instrument& instrument);

/// When update_luld() is next needed; `unlimited` if only a command can need it.
Nanos next_luld_review(const Core& core, const Instrument& instrument);

}  // namespace venuesim

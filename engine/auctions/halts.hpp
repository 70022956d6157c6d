// Halts: for news, for a LULD pause, and for a market-wide circuit breaker.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// A symbol trades again once nothing halts it.
void begin_halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why = {});
/// If that was the last reason, it reopens with a cross. The caller settles.
void end_halt(Core& core, Instrument& instrument, HaltKind kind, const Why& why = {});

void apply(Core& core, const Halt& command);
void apply(Core& core, const Decline& decline);
/// The 15 minutes of a market-wide halt are over.
void end_breaker(Core& core);

/// Is a LULD pause the only thing that halts it?
bool is_only_paused(const Instrument& instrument);

}  // namespace venuesim

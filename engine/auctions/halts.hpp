// Halts: for news, for a LULD pause, and for a market-wide circuit breaker.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// A symbol trades again once nothing halts it.
void begin_halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why = {});
/// If that was the last reason, it reopens, with an auction where it has one. The caller settles.
void end_halt(Core& core, Instrument& instrument, HaltKind kind, const Why& why = {});
/// Ends every halt, with no auction of its own. The caller settles.
void resume_trading(Core& core, Instrument& instrument, const Why& why = {});
/// The same, with no event.
void lift_halts(Core& core, Instrument& instrument);

/// For an auction that is due: if it must wait, the symbol queues, and this returns true.
bool queue_if_delayed(Core& core, Instrument& instrument, Cross auction);
/// Opens a symbol that is queuing, if it can be opened now. The caller settles.
void review_queuing(Core& core, Instrument& instrument);

/// For a market-wide circuit breaker. The caller settles.
void halt_every_symbol(Core& core, const Why& why);

}  // namespace venuesim

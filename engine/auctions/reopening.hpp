// Halts that end by themselves: a LULD pause, and the quoting period that ends a halt for news.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// The limit state of `side` has lasted too long.
void begin_pause(Core& core, Instrument& instrument, Side side);

/// Does nothing unless the symbol is halted for news, and is not quoting yet. The caller settles.
void begin_quoting(Core& core, Instrument& instrument);

/// Reopens the symbol, or extends its wait, if either is due.
void review_reopening(Core& core, Instrument& instrument);

/// When review_reopening() is next needed; `unlimited` if only a command can need it.
Nanos next_reopening_review(const Core& core, const Instrument& instrument);

}  // namespace venuesim

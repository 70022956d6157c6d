#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// One round of repricing. Every order that is due leaves the book first, so that none trades at a
/// stale price, and they return in their time priority. Returns false if none was due.
bool reprice(Core& core, Instrument& instrument);

/// Counts an update by the venue. Cancels the order and returns false if that was one too many.
bool count_update(Core& core, Instrument& instrument, LiveOrder& order);

/// Moves an order one drill-through step toward its limit, and settles.
void drill_further(Core& core, Instrument& instrument, LiveOrder& order);

}  // namespace venuesim

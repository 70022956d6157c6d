#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// One round of repricing. Every order that is due leaves the book first, so that none trades at a
/// stale price, and they return in their time priority. Returns false if none was due.
bool reprice(Core& core, Instrument& instrument);

}  // namespace venuesim

// Orders that wait off the book until a price sets them off, as a stop does. Their features say which price.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Files the order under the prices that it wants to see, and says why it waits.
Why await_trigger(Instrument& instrument, LiveOrder& order);

/// Shows a price to the orders that wait for it to rise (Side::buy) or fall so far. Those that it triggers join
/// `instrument.triggered`.
void show_to_triggers(Instrument& instrument, Side direction, const Print& print);

}  // namespace venuesim

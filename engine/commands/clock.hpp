// Time: timers that fall due, and the changes of session.
#pragma once

#include <algorithm>

#include "engine/state/core.hpp"

namespace venuesim {

/// Throws InputError if the clock would leave the day, or go back after the first order or quote.
void apply(Core& core, const SetClock& clock);

/// Sets the clock without firing anything.
void start_clock(Core& core, Nanos time);

/// Sets it anew, before the first order or quote.
void turn_back(Core& core, Nanos time);

/// When something next happens by itself.
Nanos next_deadline(const Core& core);

/// A symbol's open orders that are not a recording's, on the book or off it, in order of arrival.
std::vector<LiveOrder*> unrecorded_orders(const Instrument& instrument);
/// Takes the day's hours from a recording, as far as they are still to come. 0 leaves one as it is.
void take_recorded_hours(Core& core, Nanos opens, Nanos closes);
/// Does for a symbol what the open or the close has put off until that cross of a recording.
void follow_recorded_cross(Core& core, Instrument& instrument, Cross auction);

}  // namespace venuesim

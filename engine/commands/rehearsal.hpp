// Setting up an empty venue on which a live one's commands can be tried first. live_venue.hpp has the clock.
#pragma once

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// If `from` has a symbol of this name, `to` gets it too, with its settings: whether a command is sound can depend on
/// them.
void copy_symbol(const Venue& from, Venue& to, std::string_view name);

}  // namespace venuesim

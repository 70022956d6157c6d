// The cross type of OUCH and RASH. It says when an order starts to trade, and the time in force says when it stops.
#pragma once

#include "gateways/nasdaq/codes.hpp"

namespace venuesim::ouch {

/// The order's other terms must have been read, and it has an id only if it is a replace.
RejectCode read_cross_flag(char letter, const Venue& venue, NewOrder& order);

}  // namespace venuesim::ouch

// What an operator can do to a venue, whatever its rules would do. Each is a command, and gives its events.
#pragma once

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// Fills an order against nobody: by default all of it, at the price at which it ranks.
Events fill_order(Venue& venue, OrderId id, std::optional<Quantity> qty, std::optional<Price> price);

/// Changes a firm's executed exposure, for a trade that is broken or corrected.
Events adjust_executed(Venue& venue, FirmId firm, Money change);

/// Cancels every order, and forgets the market, its halts and what has executed. Settings and the clock stay.
Events empty_venue(Venue& venue);

/// The event for an order that the operator has had refused. It is no command, for the venue never hears of the order.
Event refusal_by_operator(const Venue& venue, const NewOrder& order, Reason reason);

}  // namespace venuesim

// May an order come at this time of day, and while its symbol is halted?
#pragma once

#include "orders/features/feature.hpp"

namespace venuesim {

/// Refuses an order for an auction that the venue does not hold in this symbol, or not with orders of its kind.
Refusal check_auction_is_held(const NewOrder& order, const Profile& profile, const Arrival& arrival);

/// The cut-offs before an auction are for its method to apply.
Refusal check_hours(const NewOrder& order, const Profile& profile, const Arrival& arrival);

/// For a symbol that is halted.
Refusal check_in_halt(const NewOrder& order, const Profile& profile, const Arrival& arrival);

}  // namespace venuesim

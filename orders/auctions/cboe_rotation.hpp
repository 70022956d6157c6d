// The opening rotation of Cboe Options (Rule 5.31), which also reopens a series after a halt.
#pragma once

#include "orders/auctions/method.hpp"

namespace venuesim {

extern const AuctionMethod cboe_rotation;

}  // namespace venuesim

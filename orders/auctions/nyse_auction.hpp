// NYSE's opening, closing and reopening auctions, with a DMM who always picks the clearing price.
#pragma once

#include "orders/auctions/method.hpp"

namespace venuesim {

extern const AuctionMethod nyse_auction;

}  // namespace venuesim

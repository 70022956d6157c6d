#pragma once

#include "engine/state/core.hpp"
#include "orders/auctions/method.hpp"

namespace venuesim {

/// A symbol as an auction's method sees it.
AuctionView auction_view(const Core& core, const Instrument& instrument, Cross auction);
/// It reads the whole book, if the method needs that.
AuctionView auction_view_with_composite(const Core& core, const Instrument& instrument, Cross auction);

}  // namespace venuesim

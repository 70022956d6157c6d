// Nasdaq's opening, closing and halt crosses.
#pragma once

#include "orders/auctions/method.hpp"

namespace venuesim {

extern const AuctionMethod nasdaq_cross;

/// The test that left one price.
enum class TieBreak : std::uint8_t { volume, imbalance, entered_price, nearness, middle };

std::string_view describe(TieBreak test);

}  // namespace venuesim

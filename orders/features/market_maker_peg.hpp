// The Market Maker Peg (Nasdaq 4702(b)(7)). Its percentages are assumed.
#pragma once

#include "orders/features/pegging.hpp"

namespace venuesim {

/// Its present price while that is neither too far from the reference nor too near; else a new one.
Pricing market_maker_price(const Order& order, const Context& now);

}  // namespace venuesim

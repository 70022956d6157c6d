// The Market Maker Peg (Nasdaq 4702(b)(7)). Its percentages are assumed.
#pragma once

#include "orders/features/pegging.hpp"

namespace venuesim {

/// Tier 1 quotes may be wider before the first and from the second of these.
inline constexpr Nanos maker_quotes_narrow_from = time_of_day(9, 45);
inline constexpr Nanos maker_quotes_wide_from = time_of_day(15, 35);

/// Its present price while that is neither too far from the reference nor too near; else a new one.
Pricing market_maker_price(const Order& order, const Context& now);

}  // namespace venuesim

#pragma once

#include "orders/rulebook/sentences.hpp"

namespace venuesim {

/// A client can also ask for this once, for an order that does not have the attribute.
inline constexpr Sentence trade_now_takes =
    sentence("trade-now-takes", "trade-now",
             "an incoming order locked or crossed its hidden price {0:$}, so this Trade Now order turned taker");

}  // namespace venuesim

// The model's own price arithmetic. "Further" means higher for a buy and lower for a sell.
#pragma once

#include "orders/rulebook/rulebook.hpp"

namespace venuesim::model {

inline bool has(Price price) { return price != no_price; }
inline Side other(Side side) { return side == Side::buy ? Side::sell : Side::buy; }

/// False if either price is missing.
inline bool beyond(Side side, Price price, Price mark) {
    return has(price) && has(mark) && (side == Side::buy ? price > mark : price < mark);
}
inline bool at_or_beyond(Side side, Price price, Price mark) {
    return beyond(side, price, mark) || (has(price) && price == mark);
}

inline Price no_further_than(Side side, Price price, Price cap) { return beyond(side, price, cap) ? cap : price; }
inline Price further_of(Side side, Price a, Price b) { return !has(a) || beyond(side, b, a) ? b : a; }
inline Price pushed(Side side, Price price, Price amount) {
    return side == Side::buy ? price + amount : price - amount;
}

inline bool is_on_tick(const Ticks& ticks, Price price) { return price % ticks.at(price) == 0; }

/// Walks back to the first price that is on the tick.
inline Price back_to_tick(const Ticks& ticks, Side side, Price price) {
    while (!is_on_tick(ticks, price)) price = pushed(side, price, -1);
    return price;
}

inline Price tick_behind(const Ticks& ticks, Side side, Price price) {
    return back_to_tick(ticks, side, pushed(side, price, -1));
}

/// The limit of an order that has none.
inline Price utmost(Side side) { return side == Side::buy ? highest_price : 1; }
inline Price or_else(Price price, Price fallback) { return has(price) ? price : fallback; }
inline Price to_nearest_cent(Price price) { return (price + cent / 2) / cent * cent; }

inline constexpr Percent whole = 100 * percent;

/// The larger of a percentage of `price` and `floor`.
inline Price allowance(Price price, Percent rate, Price floor) { return std::max(price * rate / whole, floor); }

/// NYSE's scale, for its price protection and its collar. It is rounded up, because reaching it is too far.
inline Price tiered_allowance(Price price, Price floor) {
    const std::int64_t in_a_hundred = price <= 25 * dollar ? 10 : price <= 50 * dollar ? 5 : 3;
    return std::max((price * in_a_hundred + 99) / 100, floor);
}

}  // namespace venuesim::model

// Where an order rests, given the quotes that it may not lock or cross.
#pragma once

#include "orders/features/hooks.hpp"

namespace venuesim {

/// At `price`, with no quote in the way.
inline Placement placed_at(const Order& order, Price price) { return {price, order.hidden ? no_price : price}; }

/// Keeps an order at `price` clear of the away quote.
Placement slide(const Order& order, Price price, const Context& now);

/// Does its place depend on this book's far side too?
bool minds_far_side(const Order& order);

/// Lets the order's features move it. Gives the reason if it is cancelled instead of resting.
Refusal settle_placement(const Order& order, Placement& placement, const FarSide& far, const Context& now);

}  // namespace venuesim

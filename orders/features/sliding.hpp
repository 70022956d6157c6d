// Where an order rests, given the quotes that it may not lock or cross.
#pragma once

#include "orders/features/pegging.hpp"

namespace venuesim {

struct Placement {
    Price rank = no_price;
    Price shown = no_price;  ///< no_price if hidden.
    Why why{};
};

/// At `price`, with no quote in the way.
inline Placement placed_at(const Order& order, Price price) { return {price, order.hidden ? no_price : price}; }

/// Keeps an order at `price` clear of the away quote.
Placement slide(const Order& order, Price price, const Context& now);

/// Keeps a Post-Only order clear of this book's displayed far side.
Placement step_back(const Order& order, const Placement& placement, Price displayed_far_side, const Ticks& ticks);

/// Why the order is cancelled instead of resting there; nothing if it rests.
Refusal refuses_placement(const Order& order, const Placement& placement, const Rulebook& rules);

}  // namespace venuesim

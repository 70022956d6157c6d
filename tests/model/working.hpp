// An order that is off the book gets a new time and a price, takes what it can, and then rests, waits or ends.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

enum class Occasion : std::uint8_t { entry, reprice };

void work(World& world, Order& order, Occasion occasion = Occasion::entry);

/// The size of the order's next displayed slice, when it has `available` shares that are not displayed.
Quantity slice_size(World& world, const Order& order, Quantity available);

}  // namespace venuesim::model

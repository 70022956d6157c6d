// Whether the venue takes an order, and as what.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// The first fault in the terms themselves, or Reason::none. `terms.open` is the order's total size.
Reason fault_in(const World& world, const Terms& terms);

/// Why the market as it stands refuses valid terms, or Reason::none.
Reason refusal_by_market(const World& world, const Terms& terms);

/// Gives an order new terms, and decides what follows from them.
void adopt(const World& world, Order& order, const Terms& terms);

}  // namespace venuesim::model

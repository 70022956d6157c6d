// Whether the market lets a valid order in, and as what.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

bool is_routable(const Rulebook& rules, const Terms& terms);

/// Whether the order is priced too far through the far quote, on an equity venue.
bool fails_price_protection(const Book& book, const Terms& terms);

/// Why the market as it stands refuses valid terms, or Reason::none.
Reason refusal_by_market(const Book& book, const Terms& terms);

/// Gives an order new terms, and decides what follows from them.
void adopt(const Book& book, Order& order, const Terms& terms);

}  // namespace venuesim::model

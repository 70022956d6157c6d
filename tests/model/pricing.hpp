// The prices of an order, each worked out afresh from the market as it stands.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Doubled, to be exact. There is none in a one-sided or crossed market.
Price twice_midpoint(const World& world);

/// What the order's limit or peg gives; no_price for a peg that has nothing to follow.
Price own_price(const World& world, const Order& order);

/// `price`, held to the band and kept above the bid that Rule 201 protects.
Price permitted_price(const World& world, const Order& order, Price price);

/// The furthest price at which an order whose own price is `price` takes on entry.
Price furthest_to_take(const World& world, const Order& order, Price price);

/// The far end of the discretionary range of an order that is priced at `price`, or no_price.
Price range_end(const World& world, const Order& order, Price price);

/// Where an order at `price` may rest, given the away quotes.
Place clear_of_away_quotes(const World& world, const Order& order, Price price);

/// The price at which an order that works one NBBO price at a time works now.
Price working_level(const World& world, const Order& order, Price permitted);

/// The collar is fixed by the first far quote that the order sees.
void note_collar_quote(const World& world, Order& order);
Price collar_of(const World& world, const Order& order);
bool breaks_collar(const World& world, const Order& order, Price price);

}  // namespace venuesim::model

// What follows every command. The engine looks only at the orders that a change can touch; the model looks at all.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Nothing moves while trading is stopped, so the pegs have to catch up before it starts again.
void reprice_pegs(Book& book);

/// Works each order whose wait is over, in time order.
void release_waiting_orders(Book& book);

/// Refills, repricing, discretion, stops and bands, repeated until nothing changes.
void settle(Book& book);

/// The same for every symbol, and then the firms' exposure.
void settle(World& world);

}  // namespace venuesim::model

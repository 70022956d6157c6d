// Orders from a recording of a real exchange. That exchange has already checked them, so they skip
// validation, risk and price protection.
#pragma once

#include "engine/core.hpp"

namespace venuesim {

/// How recorded orders rank at one price.
enum class Rank : std::uint8_t { arrival, reference };

/// Rests a recorded order without matching it: the recording says when it trades. Its size and price
/// must be within highest_quantity and highest_price, and no open order may have its id.
void add_recorded(Core& core, const NewOrder& order, Rank rank);

/// Takes up to `qty` shares off a recorded order.
void reduce_recorded(Core& core, LiveOrder& order, Quantity qty);

/// Sends an IOC order for `qty` at the recorded order's price, and returns the order that the core
/// chooses to trade it with. If that is another order, the book is put right from the record instead.
OrderId execute_recorded(Core& core, LiveOrder& order, Quantity qty);

}  // namespace venuesim

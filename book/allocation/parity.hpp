// Parity: the DMM, each floor broker and the book as a whole take a lot in turn.
#pragma once

#include "book/allocation/fill.hpp"

namespace venuesim {

/// The order that set the price comes first. The wheel is moved on.
void share_on_parity(Fill& fill, Quantity lot, Wheel& wheel);

}  // namespace venuesim

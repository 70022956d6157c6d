// Whether the venue has such an order, for this firm, at this time.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// The first fault in the terms themselves, or Reason::none. `terms.open` is the order's total size.
Reason fault_in(const Book& book, const Terms& terms);

}  // namespace venuesim::model

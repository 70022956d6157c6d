// Pro rata: each claim gets whole lots in proportion to its size.
#pragma once

#include "book/allocation/fill.hpp"

namespace venuesim {

/// The lots that rounding leaves go to the largest claims. Odd lots come last, the largest first.
void share_pro_rata(Fill& fill, const AllocationRules& rules);

}  // namespace venuesim

// Those who are served before the base allocation shares out the rest.
#pragma once

#include "book/allocation/fill.hpp"

namespace venuesim {

void serve_customers(Fill& fill);

void entitle_lead_market_maker(Fill& fill, const AllocationRules& rules);

void guarantee_price_setter(Fill& fill, const AllocationRules& rules);

}  // namespace venuesim

// The venue's own checks on an order's price: LOP and its kin.
#pragma once

#include "orders/causes.hpp"
#include "orders/situation.hpp"

namespace venuesim {

Refusal check_price_protection(const NewOrder& order, const Situation& now);

/// NYSE's allowance around a reference price: 10% up to $25, 5% up to $50, then 3%.
Margin tiered_margin(Price reference, Price floor);

}  // namespace venuesim

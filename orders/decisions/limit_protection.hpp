// The venue's own checks on an order's price: Limit Order Protection and its kin.
#pragma once

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {

Refusal check_price_protection(const NewOrder& order, Traits traits, const MarketView& market, const Rulebook& rules);

}  // namespace venuesim

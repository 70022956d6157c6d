// The venue's own checks on an order's price: LOP and its kin.
#pragma once

#include "orders/features/pegging.hpp"
#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {

Refusal check_price_protection(const NewOrder& order, const Context& now);
/// From price protection, whatever the market.
bool is_always_exempt(const NewOrder& order);

/// The price that an order on `side` may not reach, and why; no price if there has been no sale.
Pricing trading_collar(Side side, Price last_sale, const Rulebook& rules);

/// How far past a far quote of `quote` an order may go at a time.
Price drill_through_step(Price quote, const Rulebook& rules);

}  // namespace venuesim

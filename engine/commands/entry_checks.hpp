// The checks on an arriving order that need more than its NBBO: its underlying, or who is on the book.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// A buy of a put at or above its strike, or of a call at or above the underlying's last sale.
Refusal check_value(const Instrument& instrument, Side side, Price price);

/// For a market order that would be worked at once.
Refusal check_market_order(const Core& core, const Instrument& instrument, Side side, const MarketView& market);

/// For a limit order with `on-lock=cancel` that would be worked at once: could it do nothing but lock or cross?
Refusal check_lock(const Core& core, const Instrument& instrument, const NewOrder& order, bool routes,
                   const MarketView& market);

}  // namespace venuesim

// What follows from a sale on any market.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

void watch_sale(const Core& core, Instrument& instrument, Price price);

/// Stops, new bands and the short sale restriction take effect when the command settles.
inline void record_sale(const Core& core, Instrument& instrument, Price price, OrderId taker = 0) {
    if (taker != instrument.own_sales.taker) instrument.own_sales = {taker, instrument.last_sale};
    instrument.last_sale = price;
    if (instrument.watchers > 0) watch_sale(core, instrument, price);
}

/// Starts the Rule 201 restriction if a sale has triggered it.
void check_short_sale_trigger(Core& core, Instrument& instrument);

}  // namespace venuesim

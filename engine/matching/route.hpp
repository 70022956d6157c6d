// Taking liquidity here and on away markets, from the best price outward.
#pragma once

#include "engine/matching/match.hpp"

namespace venuesim {

/// The taker with its limit held to the away quote that binds it.
Taker held_to_quotes(Taker taker, const MarketView& market);

/// Takes what the taker can reach without trading through an away quote. If it `routes`, it takes this
/// book first at each price and then the away quotes there.
void sweep_outward(Core& core, Instrument& instrument, const Taker& taker, MarketView market, bool routes);

/// The same, at no cost for an order that reaches nothing.
inline void sweep(Core& core, Instrument& instrument, const Taker& taker, const MarketView& market, bool routes) {
    const Side side = taker.order.side;
    if (routes || instrument.book[opposite(side)].levels().is_reached_by(side, taker.limit))
        sweep_outward(core, instrument, taker, market, routes);
}

}  // namespace venuesim

// What a feed says of a coming rotation, beyond the `imbalance` event.
#pragma once

#include "orders/base/price.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct OpeningOutlook {
    BySide<Price> composite = no_prices;
    bool would_open = true;
};

/// As things stand now. The symbol must not be an idle series.
OpeningOutlook opening_outlook(const Venue& venue, SymbolId symbol, Cross auction);

}  // namespace venuesim

// What must be true of each trade's price: limits, bands, the NBBO and Rule 201.
#pragma once

#include "scenarios/src/checking/market_picture.hpp"

namespace venuesim {

/// One order, as its events have left it.
struct Position {
    Quantity open = 0;
    Price limit = no_price;
    FirmId firm{};
    bool is_short_sale = false;
    bool was_shown_above_bid = false;
};

/// The market can change during a command, so each check gives a trade the benefit of any doubt about it.
struct TradeSetting {
    const Rulebook& rules;
    /// As the previous command left it, but with the most that can be displayed by the time of the trade.
    const MarketPicture& before;
    const MarketPicture& after;
    Events later_events;  ///< Of the same command.
    bool clock_moved = false;
};

/// Throws InvariantBroken.
void check_trade(const Event& trade, const BySide<const Position*>& orders, const TradeSetting& setting);

}  // namespace venuesim

// The timetable and the price checks of the opening and closing crosses.
#pragma once

#include "orders/auctions/nasdaq_cross.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

struct Timetable {
    Nanos locked_from;   ///< Orders cannot be changed, and imbalance messages begin.
    Nanos market_until;  ///< Market orders must come before this. Messages then come each second.
    Nanos limit_until;
    Nanos cross;  ///< Imbalance-only orders must come before this.
};

/// For the open 09:25, 09:28, 09:29:30 and 09:30; for the close 15:50, 15:55, 15:58 and 16:00.
inline Timetable timetable_of(Cross cross, const Rulebook& rules) {
    const Nanos open = rules.market_open;
    const Nanos close = rules.market_close;
    if (cross == Cross::open) return {open - 5 * minute, open - 2 * minute, open - 30 * second, open};
    return {close - 10 * minute, close - 5 * minute, close - 2 * minute, close};
}

/// After the open, `tif=open` is for the cross that ends a halt.
inline Cross cross_for(TimeInForce tif, const Rulebook& rules, Nanos now) {
    return tif == TimeInForce::close ? Cross::close : now < rules.market_open ? Cross::open : Cross::halt;
}

Refusal check_cut_off(const NewOrder& order, const Rulebook& rules, Nanos now, bool halted);

/// Why an order cannot be changed now; Cause::none if it can.
Why lock_in(TimeInForce tif, const Rulebook& rules, Nanos now);

/// When the imbalance of this cross is next published after `now`; `forever` if it is not.
Nanos next_imbalance_time(Cross cross, const Rulebook& rules, Nanos now);

/// The quote, widened by 10% of its midpoint. Any price if it is one-sided.
PriceRange allowed_range(const BySide<Price>& quote, const Ticks& ticks);

/// It must be near one of the three, of those that exist.
bool passes_opening_tests(Price price, Price previous_close, Price last_trade, const BySide<Price>& quote);

}  // namespace venuesim

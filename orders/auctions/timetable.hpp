// The timetable and the price checks of the opening and closing crosses.
#pragma once

#include "orders/auctions/nasdaq_cross.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

struct Timetable {
    Nanos imbalance_from;
    Nanos locked_from;   ///< Orders cannot be changed.
    Nanos market_until;  ///< Market orders must come before this.
    Nanos limit_until;
    Nanos cross;  ///< Imbalance-only orders must come before this.
};

inline const AuctionRules& rules_of(Cross cross, const Rulebook& rules) {
    return cross == Cross::open ? rules.opening : rules.closing;
}

inline Timetable timetable_of(Cross cross, const Rulebook& rules) {
    const AuctionRules& leads = rules_of(cross, rules);
    const Nanos at = cross == Cross::open ? rules.market_open : rules.market_close;
    return {at - leads.imbalance_from, at - leads.lock_in, at - leads.market_cut_off, at - leads.limit_cut_off, at};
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

/// The quote, widened by a margin of its midpoint. Any price if it is one-sided.
PriceRange allowed_range(const BySide<Price>& quote, const Margin& tolerance, const Ticks& ticks);

/// It must be near one of the three, of those that exist.
bool passes_opening_tests(Price price, Price previous_close, Price last_trade, const BySide<Price>& quote,
                          const Margin& tolerance);

}  // namespace venuesim

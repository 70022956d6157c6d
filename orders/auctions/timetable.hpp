// When orders for an auction may come and go, and when its imbalance is published. The rulebook has the figures.
#pragma once

#include <optional>

#include "orders/rulebook/rulebook.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

struct Timetable {
    Nanos imbalance_from;
    Nanos locked_from;   ///< Orders cannot be changed.
    Nanos market_until;  ///< Market orders must come before this.
    Nanos limit_until;
    Nanos start;  ///< Imbalance-only orders must come before this.
};

inline const AuctionRules& rules_of(Cross auction, const Rulebook& rules) {
    return auction == Cross::open ? rules.opening : auction == Cross::close ? rules.closing : rules.reopening;
}

/// For the open or the close.
inline Timetable timetable_of(Cross auction, const Rulebook& rules) {
    const AuctionRules& leads = rules_of(auction, rules);
    const Nanos at = auction == Cross::open ? rules.market_open : rules.market_close;
    return {at - leads.imbalance_from, at - leads.lock_in, at - leads.market_cut_off, at - leads.limit_cut_off, at};
}

/// After the open, `tif=open` is for the auction that ends a halt.
inline Cross auction_for(TimeInForce tif, const Rulebook& rules, Nanos now) {
    return tif == TimeInForce::close ? Cross::close : now < rules.market_open ? Cross::open : Cross::halt;
}

/// Refuses an order for the open or the close that has missed the cut-off for its kind.
Refusal check_cut_off(const NewOrder& order, Cross auction, const Rulebook& rules, Nanos now);

/// Why an order cannot be changed now; nothing if it can.
std::optional<Why> lock_in(const Order& order, const Rulebook& rules, Nanos now);

/// When the imbalance of this auction is next published after `now`; `forever` if it is not.
Nanos next_imbalance_time(Cross auction, const Rulebook& rules, Nanos now);

}  // namespace venuesim

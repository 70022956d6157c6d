// When one symbol trades, and which auctions it has. Both can depend on whether the venue lists it.
#pragma once

#include <algorithm>

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

inline bool is_listed_here(const Listing& listing, const Rulebook& rules) {
    return rules.listed_tapes.has(listing.tape);
}

inline bool has_auction(Cross auction, const Listing& listing, const Rulebook& rules) {
    if (auction == Cross::close && rules.on_close_release != 0) return false;
    return is_listed_here(listing, rules) &&
           (auction == Cross::halt ? rules.reopens_by_auction : rules.offers(Feature::auction));
}

/// When on-close orders join the book, on a venue that has no closing auction.
inline Nanos on_close_release_time(const Rulebook& rules) {
    return std::max(rules.market_close - rules.on_close_release, rules.market_open);
}

/// When its first session starts. Orders may be taken earlier.
inline Nanos trades_from(const Listing& listing, const Rulebook& rules) {
    if (!rules.listed_trade_early && is_listed_here(listing, rules)) return rules.market_open;
    return std::clamp(rules.early_open, rules.system_open, rules.market_open);
}

/// When the first session of an order with this time in force starts.
inline Nanos session_start(TimeInForce tif, bool is_market, const Listing& listing, const Rulebook& rules) {
    const bool is_for_market_hours = tif == TimeInForce::day && (!is_market || rules.market_orders_wait);
    return is_for_market_hours ? rules.market_open : trades_from(listing, rules);
}

/// Is there a symbol whose orders must all wait at this time of the early morning?
inline bool holds_early_orders(const Rulebook& rules, Nanos now) {
    return !rules.listed_trade_early || now < rules.early_open;
}

inline bool market_orders_join_reopening(const Listing& listing, const Rulebook& rules) {
    return rules.halt_takes_market_orders && has_auction(Cross::halt, listing, rules);
}

}  // namespace venuesim

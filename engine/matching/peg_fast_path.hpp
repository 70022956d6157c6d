// A quote can move thousands of pegs, and most of them do nothing but follow it: they meet no limit, collar, band,
// away quote or order on the way. This is their fast path, which a test holds to the events of the full pipeline.
#pragma once

#include <algorithm>

#include "engine/state/core.hpp"

namespace venuesim {

/// Files a peg that has this sensitivity so that it can take the fast path. Returns false for any other order.
bool try_to_watch_as_follower(const Core& core, Instrument& instrument, LiveOrder& order,
                              const Sensitivity& sensitivity);

/// The peg's price now, if nothing can get in the way of its resting there but an order on this book; else no_price.
inline Price unhindered_price(const Instrument& instrument, Side side, const Following& following, const Context& now) {
    const Price price = follow(following.reference, following.offset, side, now);
    if (price <= 0 || price > now.rules.price_limit) return no_price;
    return aggression(side, price) < std::min(following.clearance, instrument.clearance[side]) ? price : no_price;
}

/// Rests a tracked order that is new or replaced. Returns false for one that must go the full way.
bool try_to_post_peg(Core& core, Instrument& instrument, LiveOrder& order);

/// Puts back the pegs that have left the book in one round of repricing.
class UnhinderedMoves {
public:
    UnhinderedMoves(Core& core, Instrument& instrument) : core_(core), instrument_(instrument) {}

    /// Returns false, having done nothing, for an order that must go the full way.
    bool try_to_move(LiveOrder& order);

private:
    bool move(LiveOrder& order, const Following& following);

    Core& core_;
    Instrument& instrument_;
    std::optional<Context> now_;  ///< Kept until something may have changed it.
};

}  // namespace venuesim

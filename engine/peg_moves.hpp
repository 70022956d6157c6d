// A quote can move thousands of pegs, and most of them do nothing but follow it: they meet no limit, collar, band,
// away quote or order on the way. This is their short cut through repricing, and a test holds it to the full way.
#pragma once

#include <algorithm>

#include "engine/core.hpp"

namespace venuesim {

/// Notes whether a peg that has just been filed under `sensitivity` may take the short cut.
void note_following(const Core& core, LiveOrder& order, const Sensitivity& sensitivity);

/// The peg's price now, if nothing can get in the way of its resting there but an order on this book; else no_price.
inline Price unhindered_price(const Instrument& instrument, const LiveOrder& order, const Situation& now) {
    const std::optional<Following>& following = tracking_of(order).following;
    if (!following) return no_price;
    const Price price = follow(following->reference, following->offset, order.side, now);
    if (price <= 0 || price > now.rules.price_limit) return no_price;
    return aggression(order.side, price) < std::min(following->clearance, instrument.clearance[order.side]) ? price
                                                                                                            : no_price;
}

/// Puts back the pegs that have left the book in one round of repricing.
class UnhinderedMoves {
public:
    UnhinderedMoves(Core& core, Instrument& instrument) : core_(core), instrument_(instrument) {}

    /// Returns false, having done nothing, for an order that must go the full way.
    bool try_to_move(LiveOrder& order);

private:
    bool move(LiveOrder& order);

    Core& core_;
    Instrument& instrument_;
    std::optional<Situation> now_;  ///< Kept until something may have changed it.
};

}  // namespace venuesim

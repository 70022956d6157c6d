// Self-trade prevention.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

inline bool is_self_trade(const Order& taker, const Order& maker, const Rulebook& rules) {
    return taker.stp != SelfTrade::allow && taker.firm == maker.firm &&
           (maker.stp != SelfTrade::allow || !rules.stp_needs_both);
}

/// Would prevention leave the taker whole, and cancel only the other?
bool spares_taker(const Order& taker, const Order& maker);

/// Prevents a trade at `price`. The newer order's choice governs, and the older one's cancel is reported first. No more
/// than `most` shares would have traded. The caller retires the taker. Returns that choice.
SelfTrade prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, LiveOrder& maker, Price price,
                             Quantity most = unlimited);

}  // namespace venuesim

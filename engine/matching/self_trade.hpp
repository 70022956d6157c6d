// Self-trade prevention.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

bool are_one_party(const Core& core, const Order& a, const Order& b);

inline bool is_self_trade(const Core& core, const Order& taker, const Order& maker) {
    if (taker.stp == SelfTrade::allow) return false;
    if (maker.stp == SelfTrade::allow) return !core.rules.stp_needs_both && taker.firm == maker.firm;
    return taker.has_scope || maker.has_scope ? are_one_party(core, taker, maker) : taker.firm == maker.firm;
}

/// Would prevention leave the taker whole, and cancel only the other, when it has `left` shares?
bool spares_taker(const Order& taker, const Order& maker, Quantity left);

/// Prevents a trade at `price`. The newer order's choice governs, and the older one's cancel is reported first. No more
/// than `most` shares would have traded. The caller retires the taker. Returns what that choice has come to.
SelfTrade prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, LiveOrder& maker, Price price,
                             Quantity most = unlimited);

}  // namespace venuesim

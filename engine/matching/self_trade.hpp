// Self-trade prevention.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

inline bool is_self_trade(const Core& core, const Order& taker, const Order& maker) {
    if (taker.stp == SelfTrade::allow || (maker.stp == SelfTrade::allow && core.rules.stp_needs_both)) return false;
    const bool are_of_one_firm = taker.firm == maker.firm;
    if (!taker.has_scope || !maker.has_scope) return are_of_one_firm;
    return are_one_party(scope_of(core, taker), scope_of(core, maker), are_of_one_firm);
}

/// Would prevention leave the taker whole, and cancel only the other?
bool spares_taker(const Order& taker, const Order& maker);

/// Prevents a trade at `price`. The newer order's choice governs, and the older one's cancel is reported first. No more
/// than `most` shares would have traded. The caller retires the taker. Returns that choice.
SelfTrade prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, LiveOrder& maker, Price price,
                             Quantity most = unlimited);

}  // namespace venuesim

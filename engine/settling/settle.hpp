// The end of the pipeline: one command's consequences finish before the next command begins.
#pragma once

#include <functional>

#include "engine/state/core.hpp"

namespace venuesim {

/// Repeats refills, repricing, discretion, stops and the LULD Plan until nothing changes. Each order that has been
/// released from its wait is then worked, and settled in the same way.
void settle_book(Core& core, Instrument& instrument);

/// Measures the exposure of the firms that may be near a limit, and acts on a breach.
void check_exposure(Core& core);

inline void settle(Core& core, Instrument& instrument) {
    if (instrument.watchers > 0 || instrument.market_moved || instrument.halted) [[unlikely]] {
        settle_book(core, instrument);
    }
    if (!core.firms_to_check.empty()) [[unlikely]] {
        check_exposure(core);
    }
}

/// Cancels orders of any symbols together, in the order given, and then settles their books.
void cancel_together(Core& core, const std::vector<LiveOrder*>& orders,
                     const std::function<Refusal(const LiveOrder&)>& ending_of);

}  // namespace venuesim

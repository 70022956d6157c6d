#include "engine/settling/wakeups.hpp"

#include <algorithm>
#include <utility>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/imbalance.hpp"
#include "engine/auctions/luld_plan.hpp"
#include "engine/auctions/reopening.hpp"

namespace venuesim {

void schedule_wakeup(Core& core, Instrument& instrument) {
    if (instrument.wakes_at == core.now) return;  // It is about to wake, and will be scheduled then.
    instrument.imbalance_due = next_imbalance(core, instrument);
    const Nanos next = std::min({instrument.imbalance_due, next_luld_review(core, instrument),
                                 next_reopening_review(core, instrument), next_on_close_release(core, instrument)});
    if (next == instrument.wakes_at) return;
    core.wakeups.erase({std::exchange(instrument.wakes_at, next), instrument.id});
    if (next != unlimited) core.wakeups.emplace(next, instrument.id);
}

}  // namespace venuesim

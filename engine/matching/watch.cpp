#include "engine/matching/watch.hpp"

#include "engine/matching/peg_fast_path.hpp"
#include "engine/state/book_changes.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {

void watch(const Core& core, Instrument& instrument, LiveOrder& order, const Context& now) {
    const Sensitivity sensitivity = sensitivity_of(order, now);
    if (try_to_watch_as_follower(core, instrument, order, sensitivity)) return;
    instrument.watchlist.watch(order, sensitivity);

    Tracking& tracking = tracking_of(order);
    const auto range_end = first_hook(acting_on(order), &Hooks::range_end);
    const bool has_range = range_end != nullptr && tracking.waiting != Waiting::for_price;
    tracking.range_end = has_range ? range_end(order, tracking.rank, now) : no_price;
    file_range(instrument, order);
}

}  // namespace venuesim

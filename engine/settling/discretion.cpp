#include "engine/settling/discretion.hpp"

#include <algorithm>

#include "engine/matching/trade_now.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {

void run_discretion(Core& core, Instrument& instrument) {
    std::vector<LiveOrder*>& in_range = core.candidates;
    in_range.clear();
    for (const Side side : both_sides) {
        const Markers& ranges = instrument.discretion[side];
        if (ranges.empty()) continue;
        const Side far_side = opposite(side);
        const Price here = instrument.book[far_side].levels().best_price();
        const Price nearest = best_of(far_side, here, instrument.away.best_live(far_side));
        for (auto range = ranges.rbegin(); range != ranges.rend(); ++range) {
            const LiveOrder& order = *range->order;
            if (!reaches(side, order.state().discretion_price, nearest)) break;
            if (reaches(side, order.state().discretion_price, here) || order.attributes().route == Route::stgy) {
                in_range.push_back(range->order);
            }
        }
    }
    if (in_range.empty()) return;

    std::ranges::sort(in_range, {}, &Order::sequence);
    std::vector<OrderId> ids(in_range.size());
    std::ranges::transform(in_range, ids.begin(), &Order::id);
    const MarketView at_first = view_of(core, instrument);
    for (const OrderId id : ids) {
        LiveOrder* order = core.orders.find(id);
        if (order == nullptr) continue;
        const MarketView now = current_view(core, instrument).market;
        // Once the market has moved, pegged prices and ranges are stale. The other ranges wait for the next round.
        if (now.nbbo != at_first.nbbo || now.live != at_first.live) return;
        take_from_rest(core, instrument, *order, false);
    }
}

}  // namespace venuesim

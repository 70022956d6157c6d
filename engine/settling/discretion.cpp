#include "engine/settling/discretion.hpp"

#include <algorithm>

#include "engine/matching/trade_now.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

/// The best price here at which an order on `side` of at most `size` shares could trade; or no_price.
Price nearest_takeable(const Core& core, const Instrument& instrument, Side side, Quantity size, Price furthest) {
    const BookSide& book = instrument.book[opposite(side)];
    for (Slice* slice = book.first(); slice != nullptr && reaches(side, furthest, slice->level->price);
         slice = book.after(*slice)) {
        const Order& maker = owner_of(*slice);
        if (least_fill(maker, maker.open, core.rules, instrument.listing) <= size) return slice->level->price;
    }
    return no_price;
}

/// Finds, one at a time and in time priority, the orders whose ranges reach something that they might take. It costs
/// as much as those ranges have different ends, however many orders there are.
class Turns {
public:
    Turns(const Core& core, const Instrument& instrument, const MarketView& market)
        : core_(core), instrument_(instrument), market_(market) {
        for (const Side side : both_sides) first_here_[side] = instrument.book[opposite(side)].levels().best_price();
    }

    /// Null when all have had their turn.
    LiveOrder* next() {
        oldest_ = nullptr;
        for (const Side side : both_sides) {
            const Ranges& ranges = instrument_.ranges[side];
            if (ranges.empty()) continue;
            const Side far_side = opposite(side);
            const Price furthest =
                capped(side, best_of(side, furthest_end(ranges.here_only, side), furthest_end(ranges.routing, side)),
                       market_.barrier(side));
            const Price here = nearest_takeable(core_, instrument_, side, ranges.largest, furthest);
            search(ranges.here_only, side, here, first_here_[side]);
            search(ranges.routing, side, best_of(far_side, here, market_.route_target(side)),
                   best_of(far_side, first_here_[side], market_.live[far_side]));
        }
        if (oldest_ == nullptr) return nullptr;
        last_turn_ = oldest_->tie;
        return oldest_->order;
    }

private:
    static Price furthest_end(const Markers& ranges, Side side) {
        return ranges.empty() ? no_price : aggression(side, ranges.rbegin()->key);
    }

    /// A pegged range can fall short of the order's rank, and then must itself have reached `first_met`.
    void search(const Markers& ranges, Side side, Price target, Price first_met) {
        if (!exists(target)) return;
        Marker probe;
        probe.key = aggression(side, target);
        probe.tie = last_turn_ + 1;
        for (auto range = ranges.lower_bound(probe); range != ranges.end(); range = ranges.lower_bound(probe)) {
            const bool is_due = range->tie > last_turn_ && reaches(side, range->order->state().range_end, first_met);
            if (is_due && (oldest_ == nullptr || range->tie < oldest_->tie)) oldest_ = &*range;
            probe.key = range->key + (is_due ? 1 : 0);
            probe.tie = (is_due ? last_turn_ : std::max(range->tie, last_turn_)) + 1;
        }
    }

    const Core& core_;
    const Instrument& instrument_;
    const MarketView& market_;
    BySide<Price> first_here_;
    std::uint64_t last_turn_ = 0;
    const Marker* oldest_ = nullptr;
};

}  // namespace

void run_discretion(Core& core, Instrument& instrument) {
    if (instrument.ranges[Side::buy].empty() && instrument.ranges[Side::sell].empty()) return;
    const MarketView at_first = current_view(core, instrument);
    Turns turns(core, instrument, at_first);
    while (LiveOrder* order = turns.next()) {
        take_from_rest(core, instrument, *order, order->state().range_end);
        // Once the market has moved, pegged prices and ranges are stale. The other ranges wait for the next round.
        const MarketView& now = current_view(core, instrument);
        if (now.nbbo != at_first.nbbo || now.live != at_first.live) return;
    }
}

}  // namespace venuesim

#include "engine/state/exposure.hpp"

#include <algorithm>
#include <utility>

#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

/// Adds shares at a price to a firm's open exposure, or takes them off if `qty` is negative.
void book_shares(Core& core, const Instrument& instrument, FirmId firm, Quantity qty, Price price) {
    Ledger& ledger = core.firm(firm).risk.ledger;
    // The shares of many orders may be worth more than Money holds, so they go an order's worth at a time.
    for (Quantity left = std::abs(qty); left > 0;) {
        const Quantity some = std::min(left, highest_quantity / instrument.multiplier);
        left -= some;
        if (qty < 0) {
            ledger.unbook(instrument.value_of(some, price));
        } else if (ledger.book(instrument.value_of(some, price))) {
            schedule_exposure_check(core, firm);
        }
    }
}

void count(Core& core, Instrument& instrument, const Order& order, Quantity qty, Price limit) {
    if (qty == 0) return;
    UnpricedExposure& unpriced = instrument.unpriced;
    book_shares(core, instrument, order.firm, qty, exists(limit) ? limit : unpriced.valued_at[order.side]);
    if (exists(limit)) return;
    const std::pair whose(order.firm, order.side);
    unpriced.shares[whose] += qty;
    if (unpriced.shares[whose] == 0) unpriced.shares.erase(whose);
}

}  // namespace

void schedule_exposure_check(Core& core, FirmId firm) {
    if (!std::exchange(core.firm(firm).awaits_check, true)) core.firms_to_check.push_back(firm);
}

void monitor_fill(Core& core, const Instrument& instrument, const Order& order, Quantity qty, Price price) {
    FirmRisk& risk = core.firm(order.firm).risk;
    const Quantity quoted =
        std::max<Quantity>(order.open + order.state().away + order.filled - risk.monitor->filled_before(order.id), qty);
    const Tallies fill{qty, instrument.value_of(qty, price), 1, qty * 100 * percent / quoted};
    if (risk.monitor->count(instrument.family.root(), fill, core.now, risk.limits()))
        schedule_exposure_check(core, order.firm);
}

void count_again(Core& core, Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    count(core, instrument, order, -tracking.counted_shares, tracking.counted_limit);
    tracking.counted_shares = shares_off_book(order);
    tracking.counted_limit = order.limit;
    count(core, instrument, order, tracking.counted_shares, tracking.counted_limit);
}

void revalue_unpriced(Core& core, Instrument& instrument) {
    UnpricedExposure& unpriced = instrument.unpriced;
    if (unpriced.shares.empty()) return;
    const BySide<Price> before = unpriced.valued_at;
    for (const Side side : both_sides) {
        const Price quote = current_view(core, instrument).nbbo[opposite(side)];
        unpriced.valued_at[side] = exists(quote) ? quote : std::max<Price>(instrument.last_sale, 0);
    }
    if (unpriced.valued_at == before) return;
    for (const auto& [whose, qty] : unpriced.shares) {
        const auto [firm, side] = whose;
        book_shares(core, instrument, firm, -qty, before[side]);
        book_shares(core, instrument, firm, qty, unpriced.valued_at[side]);
    }
}

}  // namespace venuesim

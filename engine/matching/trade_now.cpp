#include "engine/matching/trade_now.hpp"

#include <algorithm>

#include "engine/matching/route.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

/// Takers go by id, because one may finish another. Each sees the market that the last one left.
void let_each_take(Core& core, Instrument& instrument, const std::vector<OrderId>& ids, bool trades_now) {
    if (ids.empty()) return;
    const MarketView at_first = view_of(core, instrument);
    for (const OrderId id : ids) {
        LiveOrder* order = core.orders.find(id);
        if (order == nullptr) continue;
        const Situation now = look(core, instrument);
        // Once the market has moved, pegged prices and ranges are stale. The other ranges wait for the next round.
        if (!trades_now && (now.market.nbbo != at_first.nbbo || now.market.live != at_first.live)) return;
        const Price rank = order->state().rank;
        const Price far_end = trades_now ? rank : best_of(order->side, rank, order->state().discretion_price);
        const Price limit =
            capped(order->side, working_price(*order, {far_end}, now).price, collar_price(*order, core.rules));
        const bool routes = !trades_now && order->routable && order->attributes().route == Route::stgy;
        sweep(core, instrument, {.order = *order, .price = rank, .limit = limit, .trades_now = trades_now}, now.market,
              routes);
        if (order->open == 0) retire(core, instrument, *order);
    }
}

}  // namespace

void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price) {
    if (!instrument.may_have_trade_now) return;
    const BookSide& book = instrument.book[side];
    std::vector<OrderId> locked;
    for (Slice* slice = book.first(); slice != nullptr && reaches(side, slice->level->price, locking_price);
         slice = book.after(*slice)) {
        const LiveOrder& order = owner_of(*slice);
        if (slice->tier == Tier::hidden && order.attributes().trade_now != TradeNow::no) locked.push_back(order.id);
    }
    let_each_take(core, instrument, locked, true);
}

void run_discretion(Core& core, Instrument& instrument) {
    std::vector<LiveOrder*>& in_range = core.candidates;
    in_range.clear();
    for (const Side side : both_sides) {
        const Markers& ranges = instrument.discretion[side];
        if (ranges.empty()) continue;
        const Side far_side = opposite(side);
        const Price here = instrument.book[far_side].ladder().best_price();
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
    let_each_take(core, instrument, ids, false);
}

void apply(Core& core, const TakeLocked& request) {
    LiveOrder* order = core.orders.find(request.id);
    if (order == nullptr) return reject(core, {.id = request.id}, {Reason::unknown_order, {Cause::no_such_order}});
    if (!core.rules.offers(Feature::trade_now)) {
        return reject(core, terms_of(*order), {Reason::unsupported, {Cause::not_offered, {fact(Feature::trade_now)}}});
    }
    Instrument& instrument = core.instrument(order->symbol);
    if (order->extra == nullptr || order->level == nullptr || order->tier != Tier::hidden || instrument.halted) return;
    let_each_take(core, instrument, {order->id}, true);
    settle(core, instrument);
}

}  // namespace venuesim

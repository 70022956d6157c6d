#include "engine/matching/trade_now.hpp"

#include "engine/matching/route.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {

void let_each_take(Core& core, Instrument& instrument, const std::vector<OrderId>& ids, bool trades_now) {
    if (ids.empty()) return;
    const MarketView at_first = view_of(core, instrument);
    for (const OrderId id : ids) {
        LiveOrder* order = core.orders.find(id);
        if (order == nullptr) continue;
        const Context now = current_view(core, instrument);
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

}  // namespace venuesim

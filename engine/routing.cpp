#include "engine/routing.hpp"

#include <algorithm>

#include "engine/market_state.hpp"
#include "engine/resting.hpp"
#include "engine/stops.hpp"

namespace venuesim {
namespace {

/// The larger quote goes first, then the market whose name sorts first.
AwayQuote next_destination(const Core& core, const Instrument& instrument, Side side, Price price) {
    AwayQuote best;
    for (const AwayQuote& quote : instrument.away.quotes(side)) {
        if (quote.price != price || quote.left == 0 || quote.left < best.left) continue;
        if (quote.left > best.left ||
            core.market_names.at(index(quote.market)) < core.market_names.at(index(best.market))) {
            best = quote;
        }
    }
    return best;
}

void route(Core& core, Instrument& instrument, LiveOrder& order, Price price) {
    const Side far_side = opposite(order.side);
    const AwayQuote quote = next_destination(core, instrument, far_side, price);
    const Quantity qty = std::min<Quantity>(order.open, quote.left);
    emit(core, EventKind::routed, order, qty, price, {Cause::routed, {quote.left}}).other = index(quote.market);
    instrument.away.use(far_side, quote.market, qty);
    shrink(core, instrument, order, qty);

    emit(core, EventKind::away_fill, order, qty, price).other = index(quote.market);
    count_fill(core, order, qty, price);
    record_sale(instrument, price);
}

}  // namespace

Taker held_to_quotes(Taker taker, const MarketView& market) {
    const Price barrier = market.barrier(taker.order.side);
    if (taker.order.state().sweeping) {
        taker.swept_quote = barrier;
    } else {
        taker.limit = capped(taker.order.side, taker.limit, barrier);
    }
    return taker;
}

void sweep(Core& core, Instrument& instrument, const Taker& taker, MarketView market, bool routes) {
    const Side side = taker.order.side;
    while (true) {
        const Price away = market.route_target(side);
        const bool routes_next = routes && reaches(side, taker.limit, away);
        Taker here = held_to_quotes(taker, market);
        if (routes_next) here.limit = capped(side, here.limit, away);
        take_if_enough(core, instrument, here);
        if (!routes_next || taker.order.open == 0) return;
        route(core, instrument, taker.order, away);
        market.live[opposite(side)] = instrument.away.best_live(opposite(side));
    }
}

}  // namespace venuesim

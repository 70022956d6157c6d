#include "engine/matching/route.hpp"

#include <algorithm>

#include "engine/matching/away_send.hpp"
#include "engine/state/market_view.hpp"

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

}  // namespace

Taker held_to_quotes(Taker taker, const MarketView& market) {
    const Price barrier = market.barrier(taker.order.side);
    taker.is_under_nbbo = market.protects;
    if (taker.order.state().sweeping) {
        taker.swept_quote = barrier;
    } else {
        taker.limit = capped(taker.order.side, taker.limit, barrier);
    }
    return taker;
}

[[gnu::noinline]] void sweep_outward(Core& core, Instrument& instrument, const Taker& taker, MarketView market,
                                     bool routes) {
    const Side side = taker.order.side;
    while (true) {
        const Price away = market.route_target(side);
        const bool routes_next = routes && reaches(side, taker.limit, away);
        Taker here = held_to_quotes(taker, market);
        if (routes_next) here.limit = capped(side, here.limit, away);
        take_if_enough(core, instrument, here);
        if (!routes_next || taker.order.open == 0) return;
        if (taker.order.marking == Marking::short_sale &&
            reaches(Side::sell, away, current_view(core, instrument).short_sale_floor))
            return;
        route_to(core, instrument, taker.order, next_destination(core, instrument, opposite(side), away));
        market.live[opposite(side)] = instrument.away.best_live(opposite(side));
    }
}

}  // namespace venuesim

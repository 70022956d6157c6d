#include "engine/matching/away_send.hpp"

#include <algorithm>

#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"

namespace venuesim {

void use_quote(Core& core, Instrument& instrument, Side side, const AwayQuote& quote, Quantity qty) {
    const AwayMarket& market = core.markets[index(quote.market)];
    // A market that does not fill all that it shows has no more to give until it quotes again.
    instrument.away.use(side, quote.market, market.fill < 100 * percent ? quote.left : qty);
    if (market.refresh > 0) {
        core.away_actions.emplace(core.now + market.refresh, AwayAction{instrument.id, side, quote});
    }
}

Quantity answer(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote, Quantity sent,
                Quantity fillable) {
    const Quantity filled = percent_of(fillable, core.markets[index(quote.market)].fill);
    if (filled > 0) {
        emit(core, EventKind::away_fill, order, filled, quote.price).other = index(quote.market);
        count_fill(core, instrument, order, filled, quote.price);
        record_sale(core, instrument, quote.price, order.id);
    }
    if (filled < sent) {
        emit(core, EventKind::returned, order, sent - filled, quote.price, {Cause::shares_returned, {filled, sent}})
            .other = index(quote.market);
    }
    return sent - filled;
}

void route_to(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote) {
    const Side far_side = opposite(order.side);
    const Quantity qty = std::min<Quantity>(order.open, quote.left);
    emit(core, EventKind::routed, order, qty, quote.price, {Cause::routed, {quote.left}}).other = index(quote.market);
    use_quote(core, instrument, far_side, quote, qty);

    const Nanos latency = core.markets[index(quote.market)].latency;
    if (latency == 0) return shrink(core, instrument, order, qty - answer(core, instrument, order, quote, qty, qty));
    track(core, instrument, order).away += qty;
    shrink(core, instrument, order, qty);
    core.away_actions.emplace(core.now + latency, AwayAction{instrument.id, far_side, quote, order.id, qty});
}

}  // namespace venuesim

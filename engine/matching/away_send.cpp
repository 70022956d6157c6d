#include "engine/matching/away_send.hpp"

#include <algorithm>

#include "engine/matching/execute.hpp"
#include "engine/settling/reprice.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

void use_quote(Core& core, Instrument& instrument, Side side, const AwayQuote& quote, Quantity qty) {
    const AwayMarket& market = core.markets[index(quote.market)];
    // A market that does not fill all that it shows has no more to give until it quotes again.
    instrument.away.use(side, quote.market, market.fill < 100 * percent ? quote.left : qty);
    if (market.refresh > 0) {
        core.away_actions.emplace(core.now + market.refresh, AwayAction{instrument.id, side, quote});
    }
}

/// Reports the market's answer, and gives the number of shares that come back.
Quantity answer(Core& core, Instrument& instrument, LiveOrder& order, const AwayQuote& quote, Quantity sent,
                Quantity fillable) {
    const Quantity filled = percent_of(fillable, core.markets[index(quote.market)].fill);
    if (filled > 0) {
        emit(core, EventKind::away_fill, order, filled, quote.price).other = index(quote.market);
        count_fill(core, order, filled, quote.price);
        record_sale(core, instrument, quote.price);
    }
    if (filled < sent) {
        emit(core, EventKind::returned, order, sent - filled, quote.price, {Cause::shares_returned, {filled, sent}})
            .other = index(quote.market);
    }
    return sent - filled;
}

void take_back(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    OrderState& state = *order.extra;
    if (state.ending) {
        order.open = static_cast<std::int32_t>(qty);
        return cancel_whole(core, instrument, order, Refusal(state.ending));
    }
    if (core.rules.returns_keep_time && order.level != nullptr && !instrument.halted) {
        return enlarge(core, instrument, order, qty);
    }
    withdraw(core, instrument, order);
    order.open += static_cast<std::int32_t>(qty);
    if (state.waiting == Waiting::for_return) state.waiting = Waiting::no;
    if (count_update(core, instrument, order)) work(core, instrument, order);
}

void arrive(Core& core, Instrument& instrument, const AwayAction& action) {
    LiveOrder& order = *core.orders.find(action.order);
    AwayQuote quote = instrument.away.quote_of(action.side, action.quote.market);
    Quantity fillable = action.qty;
    if (quote.version != action.quote.version) {  // The market has moved while the order was on its way.
        fillable = reaches(order.side, action.quote.price, quote.price) ? std::min(action.qty, quote.left) : 0;
        if (fillable > 0) use_quote(core, instrument, action.side, quote, fillable);
    }
    order.extra->away -= action.qty;
    const Quantity returned =
        answer(core, instrument, order, fillable > 0 ? quote : action.quote, action.qty, fillable);
    if (returned > 0) return take_back(core, instrument, order, returned);
    if (order.open == 0) retire(core, instrument, order);
}

}  // namespace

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

void perform(Core& core, const AwayAction& action) {
    Instrument& instrument = core.instrument(action.symbol);
    if (action.qty > 0) {
        arrive(core, instrument, action);
    } else {
        instrument.away.refresh(action.side, action.quote);
    }
    note_market_move(instrument);
    settle_book(core, instrument);
}

}  // namespace venuesim

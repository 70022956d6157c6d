#include "engine/commands/away_returns.hpp"

#include <algorithm>

#include "engine/matching/away_send.hpp"
#include "engine/matching/execute.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/short_sales.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

void take_back(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    OrderState& state = *order.extra;
    const bool cannot_rest = never_rests(order, core.rules);
    if (cannot_rest || state.ending) {
        order.open = static_cast<std::int32_t>(qty);
        if (!state.ending) state.ending = {Reason::ioc, {Cause::returned_immediate}};
        return cancel_whole(core, instrument, order,
                            cannot_rest ? Refusal{Reason::ioc, {Cause::returned_immediate}} : state.ending);
    }
    if (const Quantity cancelled = std::min(qty, state.to_cancel); cancelled > 0) {
        const Why why{Cause::user_cancel, {order.open + qty + state.away}};
        emit(core, EventKind::cancelled, order, cancelled, no_price, why).reason = Reason::user;
        state.to_cancel -= cancelled;
        qty -= cancelled;
        if (qty == 0 && order.open == 0) retire(core, instrument, order);
        if (qty == 0) return;
    }
    if (core.rules.returns_keep_time && is_resting(order)) {
        enlarge(core, instrument, order, qty);
        return note_short_display(core, instrument, order);
    }
    static constexpr Motive returned{Motive::Kind::returned};
    withdraw(core, instrument, order);
    order.open += static_cast<std::int32_t>(qty);
    if (state.waiting == Waiting::for_return) state.waiting = Waiting::no;
    const OrderId id = order.id;
    if (count_update(core, instrument, order)) work(core, instrument, order, &returned);
    // What it missed while it was away may end it.
    if (LiveOrder* back = core.orders.find(id); back != nullptr && is_resting(*back))
        instrument.watchlist.recheck(*back);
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
    count_off_book(core, instrument, order);
    const Quantity returned =
        answer(core, instrument, order, fillable > 0 ? quote : action.quote, action.qty, fillable);
    order.extra->to_cancel = std::min(order.state().to_cancel, order.state().away + returned);
    if (returned > 0) return take_back(core, instrument, order, returned);
    if (order.open == 0) retire(core, instrument, order);
}

}  // namespace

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

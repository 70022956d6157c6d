#include "engine/short_cuts.hpp"

namespace venuesim {

bool can_simply_take(Core& core, const Instrument& instrument, const NewOrder& order) {
    if (instrument.watchers > 0 || core.rules.trading_collar || core.rules.drill_through) return false;
    const Price best = instrument.book[opposite(order.side)].ladder().best_price();
    const bool is_checked = core.rules.lop != Lop::off || core.firm(order.firm).risk.has_settings();
    return !is_checked || !through(order.side, order.price, best);
}

[[gnu::flatten]] void simply_take(Core& core, Instrument& instrument, LiveOrder& order) {
    take(core, instrument, {order, order.limit, order.limit});
    if (order.open > 0 && order.tif != TimeInForce::ioc) return post_plain(core, instrument, order);
    if (order.open > 0) {
        emit(core, EventKind::cancelled, order, order.open, no_price, {Cause::ioc_rest, {order.limit}}).reason =
            Reason::ioc;
    }
    retire(core, instrument, order);
}

}  // namespace venuesim

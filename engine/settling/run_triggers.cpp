#include "engine/settling/run_triggers.hpp"

#include <algorithm>

#include "engine/matching/execute.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/triggers.hpp"
#include "engine/state/underlying.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

/// Shows a triggered order's features the orders that rest at the best displayed price on its side, or ahead of it.
void show_orders_ahead(const Core& core, const Instrument& instrument, LiveOrder& order) {
    for_each_hook(acting_on(order, core.imposed), &Hooks::joins, [&](auto joins) {
        const BookSide& book = instrument.book[order.side];
        const Price best = book.best_shown(1);
        for (Slice* slice = book.first(); slice != nullptr && reaches(order.side, slice->level->price, best);
             slice = book.after(*slice)) {
            if (joins(order.extra->memory, owner_of(*slice).state().memory)) return;
        }
    });
}

}  // namespace

void run_triggered(Core& core, Instrument& instrument) {
    for (const Side side : both_sides) {
        if (!core.rules.quotes_trigger_stops || instrument.triggers[side].empty() ||
            !may_trigger_stops(core, instrument))
            continue;
        const Price quote = current_view(core, instrument).nbbo[side];
        if (exists(quote)) show_to_triggers(instrument, side, {Print::Kind::quote, quote});
    }

    // Stops that these trigger in turn are appended, and wait for the next round.
    std::vector<Triggered>& triggered = instrument.triggered;
    const std::size_t batch = triggered.size();
    if (batch == 0) return;
    const BySide<Price> nbbo = view_of(core, instrument).nbbo;
    std::ranges::sort(triggered, {}, &Triggered::sequence);
    for (std::size_t position = 0; position < batch; ++position) {
        const Triggered stop = triggered[position];
        LiveOrder* order = core.orders.find(stop.id);
        if (order == nullptr || order->sequence() != stop.sequence) continue;  // Cancelled or replaced during a halt.
        Watchlist::unwatch(tracking_of(*order));
        order->extra->triggered = true;
        order->extra->nbbo_at_trigger = nbbo[opposite(order->side)];
        order->extra->waiting = Waiting::no;
        emit(core, EventKind::triggered, *order, order->open, order->limit, stop.why);
        show_orders_ahead(core, instrument, *order);
        work(core, instrument, *order);
    }
    triggered.erase(triggered.begin(), triggered.begin() + static_cast<std::ptrdiff_t>(batch));
}

}  // namespace venuesim

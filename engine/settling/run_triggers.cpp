#include "engine/settling/run_triggers.hpp"

#include <algorithm>

#include "engine/matching/execute.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/triggers.hpp"

namespace venuesim {

void run_triggered_stops(Core& core, Instrument& instrument) {
    for (const Side side : both_sides) {
        if (!core.rules.quotes_trigger_stops || instrument.stops[side].empty()) continue;
        const Price quote = current_view(core, instrument).market.nbbo[side];
        if (exists(quote)) trigger_stops(instrument, side, quote, Cause::stop_by_quote);
    }

    // Stops that these trigger in turn are appended, and wait for the next round.
    std::vector<TriggeredStop>& triggered = instrument.stops_triggered;
    const std::size_t batch = triggered.size();
    if (batch == 0) return;
    const BySide<Price> nbbo = view_of(core, instrument).nbbo;
    std::ranges::sort(triggered, {}, &TriggeredStop::sequence);
    for (std::size_t position = 0; position < batch; ++position) {
        const TriggeredStop stop = triggered[position];
        LiveOrder* order = core.orders.find(stop.id);
        if (order == nullptr || order->sequence() != stop.sequence) continue;  // Cancelled or replaced during a halt.
        Watchlist::unwatch(tracking_of(*order));
        order->extra->triggered = true;
        order->extra->awaited_quote = nbbo[opposite(order->side)];
        order->extra->waiting = Waiting::no;
        emit(core, EventKind::triggered, *order, order->open, order->limit, stop.why);
        work(core, instrument, *order);
    }
    triggered.erase(triggered.begin(), triggered.begin() + static_cast<std::ptrdiff_t>(batch));
}

}  // namespace venuesim

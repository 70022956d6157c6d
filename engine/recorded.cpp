#include "engine/recorded.hpp"

#include <algorithm>

#include "engine/matching.hpp"
#include "engine/resting.hpp"
#include "orders/invariant.hpp"

namespace venuesim {
namespace {

/// Moves an order that has just joined its queue ahead of those with higher numbers.
void rank_by_reference(LiveOrder& order) {
    Queue& queue = order.level->queue(order.tier);
    const auto self = Queue::s_iterator_to(order);
    auto place = self;
    while (place != queue.begin() && owner_of(*std::prev(place)).id > order.id) --place;
    queue.splice(place, queue, self);
}

}  // namespace

void add_recorded(Core& core, const NewOrder& order, Rank rank) {
    LiveOrder& live = create_order(core, order);
    live.sequence = ++core.sequence;
    post_plain(core, core.instrument(order.symbol), live);
    if (rank == Rank::reference) rank_by_reference(live);
}

void reduce_recorded(Core& core, LiveOrder& order, Quantity qty) {
    Instrument& instrument = core.instrument(order.symbol);
    shrink(core, instrument, order, std::min<Quantity>(qty, order.open));
    if (order.open == 0) retire(core, instrument, order);
}

OrderId execute_recorded(Core& core, LiveOrder& order, Quantity qty) {
    Instrument& instrument = core.instrument(order.symbol);
    LiveOrder incoming;
    incoming.symbol = order.symbol;
    incoming.side = opposite(order.side);
    incoming.tif = TimeInForce::ioc;
    incoming.limit = order.limit;
    incoming.open = static_cast<std::int32_t>(std::min<Quantity>(qty, order.open));

    const Taker taker{incoming, order.limit, order.limit};
    Slice* chosen = first_match(core, instrument, taker);
    invariant(chosen != nullptr, "an order on the book can be reached at its own price");
    const OrderId chosen_id = owner_of(*chosen).id;
    if (chosen_id == order.id) {
        take(core, instrument, taker);
    } else {
        reduce_recorded(core, order, qty);
    }
    return chosen_id;
}

}  // namespace venuesim

#include "engine/state/triggers.hpp"

#include <boost/container/small_vector.hpp>

#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

Trigger show(Instrument& instrument, LiveOrder& order, const Print& print) {
    Tracking& tracking = tracking_of(order);
    const Trigger trigger = first_hook(acting_on(order), &Hooks::trigger)(order, tracking.memory, print);
    disarm(tracking);
    if (trigger.fires) instrument.triggered.push_back({order.id, order.sequence(), trigger.why});
    for (const Side direction : both_sides) {
        const Price price = trigger.wakes_at[direction];
        if (exists(price)) instrument.triggers[direction].insert(arm(order, aggression(direction, price)));
    }
    return trigger;
}

}  // namespace

Why await_trigger(Instrument& instrument, LiveOrder& order) {
    order.extra->waiting = Waiting::for_trigger;
    return show(instrument, order, {Print::Kind::arrival, instrument.last_sale}).why;
}

void show_to_triggers(Instrument& instrument, Side direction, const Print& print) {
    // An order may be filed here again, so they are all found before any is shown.
    boost::container::small_vector<LiveOrder*, 16> woken;
    for (const Marker& marker : instrument.triggers[direction]) {
        if (marker.key > aggression(direction, print.price)) break;
        woken.push_back(marker.order);
    }
    for (LiveOrder* order : woken) show(instrument, *order, print);
}

}  // namespace venuesim

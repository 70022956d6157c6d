#include "engine/state/triggers.hpp"

namespace venuesim {

void park_stop(Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    tracking.waiting = Waiting::for_trigger;
    place_marker(instrument.stops[order.side], tracking.threshold, aggression(order.side, tracking.attributes.stop),
                 order);
}

void trigger_stops(Instrument& instrument, Side side, Price price, Cause cause) {
    Markers& stops = instrument.stops[side];
    while (!stops.empty() && stops.begin()->key <= aggression(side, price)) {
        const LiveOrder& order = *stops.begin()->order;
        instrument.stops_triggered.push_back({order.id, order.sequence(), {cause, {order.attributes().stop, price}}});
        stops.erase(stops.begin());
    }
}

}  // namespace venuesim

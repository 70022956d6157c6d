// When an order ends by the clock.
#pragma once

#include "engine/state/core.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {

/// For an order that lasts overnight: its own last day or that of its series; 0 if it has none.
inline Date last_date_of(const Order& order, const Instrument& instrument) {
    const Date own = order.attributes().expire_date;
    return own != 0 && (instrument.last_date == 0 || own < instrument.last_date) ? own : instrument.last_date;
}

/// Counted from today's 00:00, so it may be days away. It is `unlimited` for an order with no time of its own.
inline Nanos expiry_of(const Core& core, const Order& order) {
    if (order.tif == TimeInForce::gtt || order.attributes().after_cross == TimeInForce::gtt)
        return order.attributes().expire;
    if (likely(!lasts_overnight(order.tif))) return unlimited;
    const Date last = last_date_of(order, core.active(order.symbol));
    return last == 0 ? unlimited : (last - core.date) * whole_day + market_close_on(core.standing_rules, last);
}

/// Does it end when market hours do, whatever its time in force?
inline bool needs_market_hours(const Order& order) {
    return order.tif == TimeInForce::day || is_for_auction(order.tif) || order.is(Trait::follows_market) ||
           (order.is_market() && order.state().waiting != Waiting::for_trigger);
}

inline bool outlasts_day(const Order& order) { return lasts_overnight(order.tif) && !needs_market_hours(order); }

}  // namespace venuesim

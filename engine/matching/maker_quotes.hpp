// A quote is a side of a bulk message. It never routes, and on some venues does not take other market makers' interest.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// For an Order or a NewOrder. A plain order has no room to say so itself.
template <class AnyOrder>
bool is_quote(const Core& core, const AnyOrder& order) {
    const auto found = core.bulk_orders.find({order.firm, order.port, order.symbol, order.side});
    return found != core.bulk_orders.end() && found->second == order.id;
}

/// Does `order` trade for a market maker other than `firm`?
inline bool is_other_maker(const Core& core, const Order& order, FirmId firm) {
    if (order.firm == firm) return false;
    if (order.capacity != Capacity::by_role) return order.capacity == Capacity::market_maker;
    const Role role = core.firms[index(order.firm)].role;
    return role == Role::market_maker || role == Role::dmm;
}

/// The best price within `limit` at which another market maker displays against a quote of `firm` on `side`; or
/// no_price.
Price other_makers_price(const Core& core, const Instrument& instrument, FirmId firm, Side side, Price limit);

/// Would such a quote find anything within `limit` that it may take?
bool reaches_others(const Core& core, const Instrument& instrument, FirmId firm, Side side, Price limit);

/// Is it a Book Only quote that must mind whose interest it reaches at `price`?
template <class AnyOrder>
bool spares_makers(const Core& core, const Instrument& instrument, const AnyOrder& order, Price price) {
    return unlikely(core.rules.quotes_spare_makers) && order.type != OrderType::post_only &&
           instrument.book[opposite(order.side)].levels().is_reached_by(order.side, price) && is_quote(core, order);
}

}  // namespace venuesim

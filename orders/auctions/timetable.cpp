#include "orders/auctions/timetable.hpp"

#include <algorithm>

namespace venuesim {

Refusal check_cut_off(const NewOrder& order, Cross auction, const Rulebook& rules, Nanos now) {
    const Timetable times = timetable_of(auction, rules);
    const Nanos until = attributes_of(order).imbalance_only ? times.start
                        : exists(order.price)               ? times.limit_until
                                                            : times.market_until;
    return now < until ? Refusal{} : Refusal{Reason::closed, {Cause::cross_cut_off, {fact(auction), until}}};
}

std::optional<Why> lock_in(const Order& order, const Rulebook& rules, Nanos now) {
    const OrderState& state = order.state();
    const bool is_day_order = state.waiting == Waiting::for_open && !state.misses_cross && rules.day_orders_lock_in;
    if (!is_day_order && !is_for_auction(order.tif)) return {};
    const Cross auction = auction_for(order.tif, rules, now);
    if (auction == Cross::halt) return {};
    const Nanos from = timetable_of(auction, rules).locked_from;
    if (now < from) return {};
    return Why{is_day_order ? Cause::day_order_locked_in : Cause::locked_in, {fact(auction), from}};
}

Nanos next_imbalance_time(Cross auction, const Rulebook& rules, Nanos now) {
    const auto beat_after = [&](Nanos start, Nanos interval) { return now + interval - (now - start) % interval; };
    const AuctionRules& pace = rules_of(auction, rules);
    if (auction == Cross::halt) return beat_after(0, pace.imbalance_every);

    const Timetable times = timetable_of(auction, rules);
    if (now < times.imbalance_from) return times.imbalance_from < times.start ? times.imbalance_from : forever;
    const Nanos next = now < times.market_until
                           ? std::min(beat_after(times.imbalance_from, pace.imbalance_every), times.market_until)
                           : beat_after(times.market_until, pace.late_imbalance_every);
    return next < times.start ? next : forever;
}

}  // namespace venuesim

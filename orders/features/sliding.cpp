#include "orders/features/sliding.hpp"

namespace venuesim {

// Against an away offer of 11.00, a buy at 11.02 rests like this:
//   Price to Comply    ranked 11.00, shown 10.99
//   Price to Display   ranked 10.99, shown 10.99 (and every order under Price Adjust)
//   Non-Displayed      ranked 11.00
Placement slide(const Order& order, Price price, const Context& now) {
    const Side side = order.side;
    const Price quote = now.market.barrier(side);
    if (!reaches(side, price, quote) || (order.hidden && price == quote)) return placed_at(order, price);
    if (order.hidden) return {quote, no_price, {Cause::hidden_locks, {price, quote}}};

    const Price behind = now.listing.ticks.behind(side, quote);
    if (order.type == OrderType::price_to_display || order.type == OrderType::market_maker_peg) {
        return {behind, behind, {Cause::displayed_behind, {price, quote}}};
    }
    if (now.rules.sliding == Sliding::adjust) return {behind, behind, {Cause::adjusted, {price, quote}}};
    return {quote, behind, {Cause::slid, {price, quote}}};
}

Placement step_back(const Order& order, const Placement& placement, Price displayed_far_side, const Ticks& ticks) {
    if (!reaches(order.side, placement.rank, displayed_far_side)) return placement;
    const Price behind = ticks.behind(order.side, displayed_far_side);
    return {behind, behind, {Cause::stepped_back, {order.limit, displayed_far_side}}};
}

Refusal refuses_placement(const Order& order, const Placement& placement, const Rulebook& rules) {
    const Why& why = placement.why;
    if (why.cause == Cause::none) return {};
    if (order.type == OrderType::post_only && order.attributes().on_lock == OnLock::cancel) {
        const bool local = why.cause == Cause::stepped_back;
        return {Reason::would_lock, {local ? Cause::post_only_cancels : Cause::post_only_cancels_away, why.facts}};
    }
    const Price outermost = exists(placement.shown) ? placement.shown : placement.rank;
    if (outermost < 1 || outermost > rules.price_limit) {
        return {Reason::would_lock, {Cause::nowhere_to_slide, {why.facts[1]}}};
    }
    return {};
}

}  // namespace venuesim

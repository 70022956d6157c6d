// Where an order rests, given the quotes that it may not lock or cross.
#pragma once

#include "orders/decisions/pricing.hpp"

namespace venuesim {

/// At `price`, with no quote in the way.
inline Placement placed_at(const Order& order, Price price) { return {price, order.hidden ? no_price : price}; }

/// Keeps an order at `price` clear of the away quote.
/// Against an away offer of 11.00, a buy at 11.02 rests like this:
///   Price to Comply    ranked 11.00, shown 10.99
///   Price to Display   ranked 10.99, shown 10.99 (and every order under Price Adjust)
///   Non-Displayed      ranked 11.00
inline Placement slide(const Order& order, Price price, const Context& now) {
    const Side side = order.side;
    const Price quote = now.market.barrier(side);
    if (!reaches(side, price, quote) || (order.hidden && price == quote)) return placed_at(order, price);

    const auto moved_to = [&](Price rank, Price shown, Cause cause) {
        return Placement{rank, shown, {cause, {price, quote}}, Placement::Obstacle::away_quote, quote};
    };
    if (order.hidden) return moved_to(quote, no_price, Cause::hidden_locks);
    const Price behind = now.listing.ticks.behind(side, quote);
    if (order.is(Trait::ranks_where_shown)) return moved_to(behind, behind, Cause::displayed_behind);
    if (now.rules.sliding != Sliding::adjust) return moved_to(quote, behind, Cause::slid);
    return moved_to(behind, behind, is_adjusted_once(order, now.rules) ? Cause::adjusted_once : Cause::adjusted);
}

/// Does its place depend on this book's far side too?
inline bool minds_far_side(const Order& order) { return first_hook(acting_on(order), &Hooks::place) != nullptr; }

/// Lets the order's features move it. Gives the reason if it is cancelled instead of resting.
Refusal settle_placement(const Order& order, Placement& placement, const FarSide& far, const Context& now);

}  // namespace venuesim

#include "tests/model/working.hpp"

#include <algorithm>

#include "tests/model/pricing.hpp"
#include "tests/model/taking.hpp"

namespace venuesim::model {
namespace {

/// Odd lots count, and so does a reserve order that is between two slices.
Price best_displayed(const World& world, Side side) {
    Price best = no_price;
    for (const Order& order : world.orders) {
        if (order.side == side && order.rests()) best = further_of(side, best, order.place.shown);
    }
    return best;
}

/// A Post-Only order steps back from displayed orders, and a `min-each` order from all.
Place clear_of_this_book(const World& world, const Order& order, const Place& place) {
    Price obstacle = no_price;
    if (order.type == OrderType::post_only) obstacle = best_displayed(world, other(order.side));
    if (order.min_each && !order.is_pegged()) obstacle = world.best_ranked(other(order.side));
    if (!at_or_beyond(order.side, place.rank, obstacle)) return place;
    const Price behind = tick_behind(world.rules.ticks, order.side, obstacle);
    return {behind, order.hidden ? no_price : behind};
}

void use_up_swept_quotes(World& world, Side side, Price price) {
    for (AwaySide& quote : world.away) {
        if (quote.side != side && at_or_beyond(side, price, quote.price)) quote.left = 0;
    }
}

void offer_to_trade_now(World& world, const Order& locking) {
    const Price price = locking.place.rank;
    std::vector<Order*> locked;
    for (const Row& row : world.queue(other(locking.side))) {
        const bool is_locked = row.ranks_as_hidden() && at_or_beyond(locking.side, price, row.price());
        if (is_locked && row.order->trade_now != TradeNow::no) locked.push_back(row.order);
    }
    for (Order* order : locked) take_from_rest(world, {*order, order->place.rank});
}

void rest(World& world, Order& order, Price price) {
    const Place wanted{price, order.hidden ? no_price : price};
    const bool must_not_move = order.type == OrderType::post_only && order.on_lock == OnLock::cancel;
    if (order.is_sweeping) {
        order.is_sweeping = false;
        const Place reach = clear_of_this_book(world, order, wanted);
        if (reach == wanted || !must_not_move) use_up_swept_quotes(world, order.side, reach.rank);
    }
    const Place slid = clear_of_away_quotes(world, order, price);
    order.place = clear_of_this_book(world, order, slid);
    if (must_not_move && order.place != wanted) return world.cancel(order, Reason::would_lock);
    if (order.place != slid) order.settled_price = order.place.rank;
    order.was_slid = order.place == slid && slid != wanted;

    const Quantity displayed = order.hidden ? 0 : slice_size(world, order, order.open);
    if (displayed > 0) order.pieces.push_back({displayed, world.stamp(), true});
    if (displayed < order.open) order.pieces.push_back({order.open - displayed, world.stamp(), false});
    order.slice_traded_at = 0;
    if (!order.hidden || order.type == OrderType::midpoint_post_only) offer_to_trade_now(world, order);
}

void rest_or_end(World& world, Order& order, Price price) {
    if (order.open == 0) return;
    const bool cannot_rest = order.is_market() || order.is_now_or_never() || (order.min > 0 && !order.hidden);
    if (cannot_rest) return world.cancel(order, Reason::ioc);
    rest(world, order, price);
}

void wait_for_next_quote(World& world, Order& order, Price price) {
    order.exhausted_quote = world.national_best(other(order.side));
    rest(world, order, price);
}

/// Inside Limit and NYSE market orders: one NBBO price at a time.
void work_levels(World& world, Order& order, Price own) {
    const Side side = order.side;
    const Price permitted = permitted_price(world, order, own);
    const auto far_quote = [&] { return world.national_best(other(side)); };
    while (at_or_beyond(side, permitted, far_quote())) {
        const Price quote = far_quote();
        const Price level = working_level(world, order, permitted);
        take(world, {order, level, level, order.routable});
        if (order.open == 0 || order.is_now_or_never()) return world.cancel(order, Reason::ioc);
        if (!order.is_market() && level == permitted) break;
        if (far_quote() == quote) return wait_for_next_quote(world, order, level);
    }
    if (order.is_market() && !has(far_quote())) return world.cancel(order, Reason::no_peg_price);

    take(world, {order, furthest_to_take(world, order, own), permitted});
    if (!order.is_market()) {
        order.works_levels = false;
        order.exhausted_quote = no_price;
        return rest_or_end(world, order, permitted);
    }
    if (order.open == 0 || permitted == world.band(side)) return world.cancel(order, Reason::luld);
    wait_for_next_quote(world, order, permitted);
}

void hold_or_end(World& world, Order& order) {
    if (!order.is_managed_peg() || order.routable || order.is_now_or_never()) {
        return world.cancel(order, Reason::no_peg_price);
    }
    if (!order.held_since) order.held_since = world.now;
}

/// A Fixed Midpoint and a Market Maker Peg remember their price; any other order starts again from its terms.
Price price_afresh(const World& world, Order& order) {
    const bool remembers = order.peg == Peg::fixed_midpoint || order.is_maker_peg();
    if (!remembers) order.settled_price = no_price;
    if (order.peg == Peg::fixed_midpoint && !has(order.settled_price)) {
        order.twice_entry_midpoint = twice_midpoint(world);
    }
    const Price own = own_price(world, order);
    if (remembers) order.settled_price = own;
    return own;
}

}  // namespace

void work(World& world, Order& order, Occasion occasion) {
    order.time = world.stamp();
    if (order.awaits_trigger()) return;
    note_collar_quote(world, order);
    const Price own = price_afresh(world, order);
    if (!has(own)) return hold_or_end(world, order);
    order.held_since.reset();
    if (order.works_levels) return work_levels(world, order, own);

    const Price price = permitted_price(world, order, own);
    const bool routes = order.routable && (occasion == Occasion::entry || order.route == Route::stgy);
    Attempt attempt{order, furthest_to_take(world, order, own), price, routes};
    if (breaks_collar(world, order, price)) {
        attempt.furthest = no_further_than(order.side, attempt.furthest, collar_of(world, order));
        if (order.routable) take(world, attempt);
        return world.cancel(order, Reason::peg_collar);
    }
    if (order.tif == TimeInForce::fok && fillable(world, attempt) < order.open) return world.cancel(order, Reason::fok);
    take(world, attempt);
    rest_or_end(world, order, price);
}

Quantity slice_size(World& world, const Order& order, Quantity available) {
    const Rulebook& rules = world.rules;
    const Quantity unit = rules.odd_lot_display == OddLotDisplay::allow ? 1 : rules.round_lot;
    if (order.show < unit) return available;
    Quantity units = order.show / unit;
    if (const Quantity range = order.show_range / unit; range > 0) {
        units += world.random.between(-range, rules.random_reserve_top == RandomTop::symmetric ? range : range - 1);
    }
    return std::min(available, std::max<Quantity>(units, 1) * unit);
}

}  // namespace venuesim::model

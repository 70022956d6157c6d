#include "tests/model/settling.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "tests/model/pricing.hpp"
#include "tests/model/taking.hpp"
#include "tests/model/working.hpp"

namespace venuesim::model {
namespace {

template <class Test>
std::vector<Order*> open_orders(World& world, Test test, std::int64_t Order::* sorted_by = &Order::time) {
    std::vector<Order*> chosen;
    for (Order& order : world.orders) {
        if (order.open > 0 && test(order)) chosen.push_back(&order);
    }
    std::ranges::sort(chosen, {}, sorted_by);
    return chosen;
}

void refill(World& world) {
    const Rulebook& rules = world.rules;
    const auto runs_low = [&](const Order& order) {
        if (order.hidden || !order.rests() || order.pieces.back().displayed) return false;
        return order.open - order.pieces.back().qty < (rules.refill == Refill::below_lot ? rules.round_lot : 1);
    };
    for (Order* order : open_orders(world, runs_low, &Order::slice_traded_at)) {
        if (rules.count_refills && !world.survives_update(*order)) continue;
        Piece reserve = order->pieces.back();
        order->pieces.back() = {slice_size(world, *order, reserve.qty), world.stamp(), true};
        reserve.qty -= order->pieces.back().qty;
        if (rules.requeue_reserve) order->time = reserve.time = world.stamp();
        if (reserve.qty > 0) order->pieces.push_back(reserve);
    }
    for (Order& order : world.orders) order.slice_traded_at = 0;
}

/// An order is due to move, or to be cancelled for a reason, or neither.
struct Fate {
    bool moves = false;
    Reason ending = Reason::none;
};

Reason why_fixed_midpoint_ends(const World& world, const Order& order) {
    const Price twice = twice_midpoint(world);
    if (!has(twice)) return Reason::no_peg_price;
    const Price twice_limit = has(order.limit) ? 2 * order.limit : no_price;
    const bool is_at_limit = at_or_beyond(order.side, order.twice_entry_midpoint, twice_limit);
    const bool holds = is_at_limit ? at_or_beyond(order.side, twice, twice_limit) : twice == order.twice_entry_midpoint;
    return holds ? Reason::none : Reason::midpoint_moved;
}

bool is_plain_ouch(const World& world, const Order& order) {
    return world.rules.protocol_rules && (order.via == Protocol::ouch || order.via == Protocol::flite) &&
           !order.is_managed_peg() && !order.is_maker_peg() && !order.is_discretionary() && order.show == 0;
}

bool could_advance(const Order& order, const Place& to) {
    return beyond(order.side, to.rank, order.place.rank) ||
           (to.rank == order.place.rank && beyond(order.side, to.shown, order.place.shown));
}

Fate fate_of_plain_ouch(const World& world, const Order& order, const Place& due) {
    const Price rank = order.place.rank;
    if (beyond(order.side, rank, world.band(order.side))) return {.ending = Reason::luld};
    if (order.hidden) {
        if (beyond(order.side, rank, world.protected_quote(order.side))) return {.ending = Reason::no_peg_price};
        if (permitted_price(world, order, rank) != rank) return {.moves = true};
    }
    if (!order.was_slid || !could_advance(order, due)) return {};
    if (order.on_unlock == OnUnlock::cancel) return {.ending = Reason::unlocked};
    return {.moves = order.on_unlock == OnUnlock::show && rank == order.limit};
}

Fate fate_of(const World& world, const Order& order) {
    const Side side = order.side;
    const Price rank = order.place.rank;
    const Price price = permitted_price(world, order, own_price(world, order));
    if (order.held_since) return {.moves = has(price)};
    if (!has(price)) return {.moves = true};

    const bool can_route_now = order.routable && at_or_beyond(side, rank, world.quote_to_route_to(side));
    if (has(order.exhausted_quote)) {
        return {.moves = can_route_now || world.national_best(other(side)) != order.exhausted_quote ||
                         clear_of_away_quotes(world, order, working_level(world, order, price)).rank != rank};
    }
    if (order.peg == Peg::fixed_midpoint) {
        if (const Reason ending = why_fixed_midpoint_ends(world, order); ending != Reason::none) {
            return {.ending = ending};
        }
    }
    const Place due = clear_of_away_quotes(world, order, price);
    if (is_plain_ouch(world, order)) return fate_of_plain_ouch(world, order, due);
    if (breaks_collar(world, order, price) || (can_route_now && order.route == Route::stgy)) return {.moves = true};

    // Any other displayed order gives way to a band only.
    if (order.hidden || order.is_pegged() || order.is_maker_peg()) return {.moves = due != order.place};
    return {.moves = could_advance(order, due) || beyond(side, rank, world.band(side))};
}

/// Returns whether any order was due.
bool reprice(World& world) {
    std::vector<std::pair<Order*, Fate>> due;
    for (Order* order : open_orders(world, [](const Order& each) { return !each.awaits_trigger(); })) {
        note_collar_quote(world, *order);
        const Fate fate = fate_of(world, *order);
        if (fate.moves || fate.ending != Reason::none) due.emplace_back(order, fate);
    }
    for (const auto& [order, fate] : due) order->pieces.clear();
    for (const auto& [order, fate] : due) {
        if (!fate.moves) {
            world.cancel(*order, fate.ending);
        } else if (world.survives_update(*order)) {
            work(world, *order, Occasion::reprice);
        }
    }
    return !due.empty();
}

/// It stops when a quote changes, so that no order acts on a stale price.
void use_discretion(World& world) {
    const auto quotes = [&] {
        return std::array{world.national_best(Side::buy), world.national_best(Side::sell),
                          world.best_unused_away(Side::buy), world.best_unused_away(Side::sell)};
    };
    const auto at_first = quotes();
    for (Order* order : open_orders(world, [](const Order& each) { return each.rests() && each.is_discretionary(); })) {
        const Price rank = order->place.rank;
        const Price end = range_end(world, *order, rank);
        const bool routes = order->routable && order->route == Route::stgy;
        if (has(end)) take_from_rest(world, {*order, end, rank, routes});
        if (quotes() != at_first) return;
    }
}

void trigger_stops(World& world) {
    const auto is_due = [&](const Order& order) {
        if (!order.awaits_trigger()) return false;
        return order.stop_state == Stop::elected ||
               (world.rules.quotes_trigger_stops &&
                at_or_beyond(order.side, world.national_best(order.side), order.stop));
    };
    for (Order* order : open_orders(world, is_due)) {
        order->stop_state = Stop::triggered;
        work(world, *order);
    }
}

}  // namespace

void settle(World& world) {
    // Whatever happens takes a time stamp or has an outcome.
    const auto progress = [&] { return world.last_stamp + std::ssize(world.outcomes); };
    for (std::int64_t before = -1; before != progress();) {
        before = progress();
        refill(world);
        if (!reprice(world)) use_discretion(world);
        trigger_stops(world);
    }
}

}  // namespace venuesim::model

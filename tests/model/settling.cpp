#include "tests/model/settling.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "tests/model/halts.hpp"
#include "tests/model/luld.hpp"
#include "tests/model/monitor.hpp"
#include "tests/model/pricing.hpp"
#include "tests/model/protections.hpp"
#include "tests/model/risk.hpp"
#include "tests/model/taking.hpp"
#include "tests/model/timetable.hpp"
#include "tests/model/working.hpp"

namespace venuesim::model {
namespace {

/// A short sale's displayed shares may stay at the NBB, but its reserve has to keep above it.
void keep_reserve_above_bid(Book& book, Order& order) {
    if (order.hidden || !order.rests()) return;
    if (const Price lifted = order.pieces.front().lifted_to; has(lifted)) order.place = {lifted, lifted};
    const Price lowest = above_protected_bid(book, order, order.place.rank);
    for (Piece& piece : order.pieces) {
        const Price present = order.rank_of(piece);
        const Price due = piece.displayed ? std::min(present, lowest) : lowest;
        if (due != present) piece.time = book.world.stamp();
        if (due != present && !piece.displayed) order.time = piece.time;
        piece.lifted_to = due != order.place.rank ? due : no_price;
    }
}

void refill(Book& book) {
    const Rulebook& rules = book.rules;
    const auto runs_low = [&](const Order& order) {
        if (order.hidden || !order.rests() || order.pieces.back().displayed) return false;
        return order.open - order.pieces.back().qty < (rules.refill == Refill::below_lot ? rules.round_lot : 1);
    };
    for (Order* order : book.open_orders(runs_low, &Order::slice_traded_at)) {
        // With nothing displayed to hold its price, a restricted short sale moves whole.
        order->must_move = order->pieces.size() == 1 &&
                           at_or_beyond(Side::sell, order->rank_of(order->pieces.back()), protected_bid(book, *order));
        if (order->must_move) continue;
        if (rules.count_refills && !book.world.survives_update(*order)) continue;
        if (book.sheet.pillar && order->pieces.size() > 2) {  // NYSE displays two slices at most.
            order->pieces.back().qty += order->pieces[1].qty;
            order->pieces.erase(order->pieces.begin() + 1);
        }
        keep_reserve_above_bid(book, *order);
        Piece reserve = order->pieces.back();
        if (order->pieces.size() == 1 && has(reserve.lifted_to)) order->place = {reserve.lifted_to, reserve.lifted_to};
        const bool had_cleared_the_bid = order->cleared_the_bid;
        order->pieces.back() = new_slice(book, *order, slice_size(book, *order, reserve.qty));
        order->cleared_the_bid = had_cleared_the_bid && (order->cleared_the_bid || has(reserve.lifted_to));
        order->pieces.back().lifted_to = reserve.lifted_to;
        reserve.qty -= order->pieces.back().qty;
        if (rules.requeue_reserve) order->time = reserve.time = book.world.stamp();
        if (reserve.qty > 0) order->pieces.push_back(reserve);
    }
    for (Order& order : book.orders) order.slice_traded_at = 0;
}

/// An order is due to move, or to be cancelled for a reason, or neither.
struct Fate {
    bool moves = false;
    Reason ending = Reason::none;
    bool to_shown_price = false;
    Occasion occasion = Occasion::reprice;
};

Reason why_fixed_midpoint_ends(const Book& book, const Order& order) {
    const Price twice = twice_midpoint(book);
    if (!has(twice)) return Reason::no_peg_price;
    const Price twice_limit = has(order.limit) ? 2 * order.limit : no_price;
    const bool is_at_limit = at_or_beyond(order.side, order.twice_entry_midpoint, twice_limit);
    const bool holds = is_at_limit ? at_or_beyond(order.side, twice, twice_limit) : twice == order.twice_entry_midpoint;
    return holds ? Reason::none : Reason::midpoint_moved;
}

/// Only shares that were displayed above the NBB may stay at or below it, and only where they are displayed.
bool must_rise_above_bid(const Book& book, const Order& order) {
    const bool is_excused = order.cleared_the_bid && order.place.shown == order.place.rank;
    return !is_excused && at_or_beyond(Side::sell, order.place.rank, protected_bid(book, order));
}

/// On NYSE a slid order ranks where it is displayed, once the away quote has reached that price.
bool gives_up_hidden_price(const Book& book, const Order& order) {
    return book.sheet.pillar && !order.hidden && !order.is_pegged() && order.place.rank != order.place.shown &&
           at_or_beyond(order.side, order.place.shown, book.protected_quote(order.side));
}

bool could_advance(const Order& order, const Place& to) {
    return beyond(order.side, to.rank, order.place.rank) ||
           (to.rank == order.place.rank && beyond(order.side, to.shown, order.place.shown));
}

/// On OUCH and FLITE. A reserve order there follows the band, but slides as the others do.
Fate fate_if_priced_once(const Book& book, const Order& order, const Place& due) {
    const Price rank = order.place.rank;
    if (beyond(order.side, rank, book.band(order.side))) return {order.show > 0, Reason::luld};
    if (order.hidden && beyond(order.side, rank, book.protected_quote(order.side))) {
        return {.ending = Reason::no_peg_price};
    }
    if (must_rise_above_bid(book, order)) return {.moves = true};
    if (!could_advance(order, due)) return {};
    const bool band_has_lifted =
        beyond(order.side, no_further_than(order.side, order.limit, book.band(order.side)), order.entry_price);
    if (!order.was_slid) return {.moves = order.show > 0 && rank == order.entry_price && band_has_lifted};
    if (order.on_unlock == OnUnlock::cancel) return {.ending = Reason::unlocked};
    return {.moves = order.on_unlock == OnUnlock::show && rank == order.limit};
}

Fate fate_of(const Book& book, const Order& order) {
    const Side side = order.side;
    const Price rank = order.place.rank;
    const Price price = permitted_price(book, order, own_price(book, order));
    if (order.must_move) return {.moves = true};
    if (order.held_since) return {.moves = has(price)};
    const bool stands_still =
        book.sheet.pillar && order.peg == Peg::primary && !book.stoppage && is_locked_or_crossed(book);
    if (!has(price) && !stands_still) return {.moves = true};

    const bool can_route_now = order.routable && at_or_beyond(side, rank, book.quote_to_route_to(side));
    // The auction has not routed an order that came in the halt, nor matched one with a minimum.
    const bool could_take = can_route_now || at_or_beyond(side, rank, book.best_ranked(other(side))) ||
                            at_or_beyond(side, rank, book.protected_quote(side));
    if (order.came_in_halt && !book.stoppage && could_take) return {.moves = true, .occasion = Occasion::entry};
    if (stands_still) {
        return {.moves = beyond(side, rank, book.band(side)) || must_rise_above_bid(book, order)};
    }
    if (has(order.exhausted_quote)) {
        return {.moves = can_route_now || book.national_best(other(side)) != order.exhausted_quote ||
                         clear_of_away_quotes(book, order, working_level(book, order, price)).rank != rank};
    }
    if (order.peg == Peg::fixed_midpoint) {
        if (const Reason ending = why_fixed_midpoint_ends(book, order); ending != Reason::none) {
            return {.ending = ending};
        }
    }
    if (has(order.blocked_at) && at_or_beyond(side, order.blocked_at, obstacle_here(book, order))) return {};
    Place due = clear_of_away_quotes(book, order, price);
    if (is_alo(book, order) && order.stepped_back) due = clear_of_this_book(book, order, due);
    const bool routes_again = can_route_now && order.route == Route::stgy;
    if (is_priced_once(book, order)) {
        const Fate fate = fate_if_priced_once(book, order, due);
        return routes_again && fate.ending != Reason::luld ? Fate{.moves = true} : fate;
    }
    if (breaks_collar(book, order, price) || routes_again) return {.moves = true};
    // Nothing slides in a halt, so there is no displayed price to put right.
    if (book.stoppage) return {.moves = due.rank != rank};

    // Any other displayed order gives way to a band and to Rule 201 only.
    if (order.hidden || order.is_pegged() || order.is_maker_peg()) return {.moves = due != order.place};
    if (could_advance(order, due) || beyond(side, rank, book.band(side)) || must_rise_above_bid(book, order)) {
        return {.moves = true};
    }
    return gives_up_hidden_price(book, order) ? Fate{.moves = true, .to_shown_price = true} : Fate{};
}

/// Returns whether any order was due.
bool reprice(Book& book, bool pegs_only = false) {
    std::vector<std::pair<Order*, Fate>> due;
    for (Order* order :
         book.open_orders([](const Order& each) { return !each.awaits_trigger() && !each.is_waiting; })) {
        if (pegs_only && !order->is_managed_peg() && !order->is_maker_peg()) continue;
        note_collar_quote(book, *order);
        const Fate fate = fate_of(book, *order);
        if (fate.moves || fate.ending != Reason::none) {
            due.emplace_back(order, fate);
        } else if (!book.stoppage) {
            keep_reserve_above_bid(book, *order);
            order->came_in_halt = false;
        }
    }
    for (const auto& [order, fate] : due) {
        order->pieces.clear();
        order->must_move = false;
    }
    for (const auto& [order, fate] : due) {
        if (!fate.moves) {
            book.world.cancel(*order, fate.ending);
        } else if (!book.world.survives_update(*order)) {
            continue;
        } else if (fate.to_shown_price) {
            order->time = book.world.stamp();
            post(book, *order, {order->place.shown, order->place.shown});
            if (order->rests()) order->pieces.front().is_setter = false;  // It was displayed there already.
        } else {
            work(book, *order, fate.occasion);
        }
    }
    return !due.empty();
}

/// It stops when a quote changes, so that no order acts on a stale price.
void use_discretion(Book& book) {
    const auto quotes = [&] {
        return std::array{book.national_best(Side::buy), book.national_best(Side::sell),
                          book.best_unused_away(Side::buy), book.best_unused_away(Side::sell)};
    };
    const auto at_first = quotes();
    for (Order* order : book.open_orders([](const Order& each) { return each.rests() && each.is_discretionary(); })) {
        const Price rank = order->place.rank;
        const Price end = range_end(book, *order, rank);
        const bool routes = order->routable && order->route == Route::stgy;
        if (has(end)) take_from_rest(book, {*order, end, rank, routes});
        if (quotes() != at_first) return;
    }
}

void trigger_stops(Book& book) {
    const auto is_due = [&](const Order& order) {
        if (!order.awaits_trigger() || order.is_waiting) return false;
        return order.stop_state == Stop::elected ||
               (book.rules.quotes_trigger_stops && book.elects_stops() &&
                at_or_beyond(order.side, book.national_best(order.side), order.stop));
    };
    const Range nbbo = book.nbbo();
    for (Order* order : book.open_orders(is_due)) {
        order->stop_state = Stop::triggered;
        order->is_just_elected = true;
        order->quote_at_election = nbbo.end(order->side);
        work(book, *order);
    }
}

void drop_small_remainders(Book& book) {
    for (Order& order : book.orders) {
        if (order.rests() && is_under_its_minimum(book, order)) book.world.cancel(order, Reason::ioc);
    }
}

void settle_orders(Book& book) {
    for (std::int64_t before = -1; before != book.world.progress();) {
        before = book.world.progress();
        if (std::exchange(book.has_fallen_a_tenth, false)) book.short_sales_restricted = true;
        if (!book.stoppage) drop_small_remainders(book);
        refill(book);
        if (book.stoppage) return;
        if (!reprice(book)) use_discretion(book);
        trigger_stops(book);
    }
}

}  // namespace

void reprice_pegs(Book& book) { reprice(book, true); }

void release_waiting_orders(Book& book) {
    const auto is_free = [&](const Order& order) {
        return order.is_waiting && (!must_wait(book, order) || is_released_on_close(book, order));
    };
    for (Order* order : book.open_orders(is_free)) {
        settle(book);
        const std::int64_t arrived = order->time;
        if (order->open > 0 && order->is_waiting) work(book, *order);
        if (!book.sheet.options || !book.stoppage || book.world.now != book.rules.market_open) continue;
        // It goes on queuing, and keeps its place among the orders that still wait.
        order->time = arrived;
        if (order->rests()) order->pieces.front().time = arrived;
    }
    settle(book);
}

void settle(Book& book) {
    for (std::int64_t settled = -1; settled != book.world.progress();) {
        settle_orders(book);
        settled = book.world.progress();
        review_bands(book);
    }
}

void settle(World& world) {
    for (std::int64_t settled = -1; settled != world.progress();) {
        for (Book& book : world.books) settle(book);
        cancel_what_halts_end(world);
        settled = world.progress();
        for (Book& book : world.books) review_stoppage(book);
        act_on_trips(world);
        measure_exposure(world);
    }
}

}  // namespace venuesim::model

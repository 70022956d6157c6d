#include "tests/model/working.hpp"

#include <algorithm>
#include <utility>

#include "tests/model/admission.hpp"
#include "tests/model/allocation.hpp"
#include "tests/model/pricing.hpp"
#include "tests/model/protections.hpp"
#include "tests/model/taking.hpp"
#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

void use_up_swept_quotes(Book& book, Side side, Price price) {
    for (AwaySide& quote : book.away) {
        if (quote.side != side && at_or_beyond(side, price, quote.price)) quote.left = 0;
    }
}

void offer_to_trade_now(Book& book, const Order& locking) {
    const Price price = locking.place.rank;
    std::vector<Order*> locked;
    for (const Row& row : book.queue(other(locking.side))) {
        const bool is_locked = row.ranks_as_hidden() && at_or_beyond(locking.side, price, row.price());
        if (is_locked && row.order->trade_now != TradeNow::no) locked.push_back(row.order);
    }
    for (Order* order : locked) take_from_rest(book, {*order, order->place.rank});
}

/// Price Adjust lowers the limit to the price that the order would have locked, unless it is to follow that price.
void note_adjustment(const Book& book, Order& order, Price wanted) {
    order.blocked_at = order.stepped_back ? obstacle_here(book, order) : no_price;
    if (order.place.rank == wanted || order.hidden || order.is_market()) return;
    if (order.on_lock == OnLock::follow || !book.rules.adjusts_once) return;
    order.adjusted_limit = or_else(order.blocked_at, book.protected_quote(order.side));
    order.drill.reset();
}

void rest(Book& book, Order& order, Price price) {
    const Place wanted{price, order.hidden ? no_price : price};
    const bool must_not_move = (order.type == OrderType::post_only || (book.sheet.options && !order.hidden)) &&
                               order.on_lock == OnLock::cancel;
    if (std::exchange(order.is_sweeping, false) && !book.stoppage) {
        const Place reach = clear_of_this_book(book, order, wanted);
        if (reach == wanted || !must_not_move) use_up_swept_quotes(book, order.side, reach.rank);
    }
    if (!has(order.entry_price) || order.show > 0)
        order.entry_price = no_further_than(order.side, order.limit, book.band(order.side));
    const Place slid = clear_of_away_quotes(book, order, price);
    order.place = clear_of_this_book(book, order, slid);
    if (must_not_move && order.place != wanted) return book.world.cancel(order, Reason::would_lock);
    order.stepped_back = order.place != slid;
    if (book.sheet.options) {
        if (order.place.rank <= 0) return book.world.cancel(order, Reason::would_lock);
        note_adjustment(book, order, price);
    } else if (order.stepped_back && !is_alo(book, order)) {
        order.settled_price = order.place.rank;
    }
    order.was_slid = order.place == slid && slid != wanted;

    // A short sale that Rule 201 has kept this bid from is not excused by the crossed market that the bid makes.
    for (Order& seller : book.orders) {
        const bool is_excused = seller.cleared_the_bid && seller.place.shown == seller.place.rank;
        if (order.side != Side::buy || book.stoppage || !seller.rests() || !seller.pieces.front().displayed ||
            is_excused)
            continue;
        if (seller.place.rank <= order.place.rank &&
            at_or_beyond(Side::sell, seller.place.rank, protected_bid(book, seller)))
            seller.must_move = order.must_move = true;
    }
    post(book, order, order.place);
}

void rest_or_end(Book& book, Order& order, Price price) {
    if (order.open == 0) return;
    const bool cannot_rest = is_under_its_minimum(book, order) || (order.is_market() && !book.sheet.options) ||
                             order.is_now_or_never() || (order.min > 0 && !order.hidden);
    if (cannot_rest) return book.world.cancel(order, book.stoppage ? Reason::halted : Reason::ioc);
    rest(book, order, above_protected_bid(book, order, price));
}

/// Takes as far as `collar`. If there was more to take past it, that ends the order.
void take_within(Book& book, const Attempt& attempt, Price collar) {
    take(book, attempt.up_to(collar));
    if (attempt.taker.open == 0 || !beyond(attempt.taker.side, attempt.furthest, collar)) return;
    const bool has_minimum = attempt.taker.min > 0;
    const bool finds_more = has_minimum ? fillable(book, attempt) >= std::min(attempt.taker.min, attempt.taker.open)
                                        : finds_anything(book, attempt) && !finds_anything(book, attempt.up_to(collar));
    if (finds_more) book.world.cancel(attempt.taker, Reason::trading_collar);
}

void wait_for_next_quote(Book& book, Order& order, Price price) {
    order.exhausted_quote = book.national_best(other(order.side));
    rest(book, order, price);
}

/// Inside Limit and NYSE market orders: one NBBO price at a time.
void work_levels(Book& book, Order& order, Price own) {
    const Side side = order.side;
    const Price permitted = permitted_price(book, order, own);
    const Price collar = inside_trading_collar(book, order);
    const auto far_quote = [&] { return book.national_best(other(side)); };
    while (at_or_beyond(side, permitted, far_quote())) {
        const Price quote = far_quote();
        const Price level = working_level(book, order, permitted);
        take_within(book, {order, level, level, order.routable}, collar);
        if (order.is_market() && beyond(side, quote, collar)) return book.world.cancel(order, Reason::trading_collar);
        if (order.open == 0) return;
        if (order.is_now_or_never()) return book.world.cancel(order, Reason::ioc);
        if (level == order.limit) break;
        if (far_quote() == quote) return wait_for_next_quote(book, order, level);
    }
    if (order.is_market() && !has(far_quote())) return book.world.cancel(order, Reason::no_peg_price);

    take_within(book, {order, furthest_to_take(book, order, own), permitted}, collar);
    if (order.open == 0) return;
    if (!order.is_market()) {
        // Only the band keeps it from the NBO, and the band may move.
        const bool is_held_back =
            permitted != own && permitted == book.band(side) && at_or_beyond(side, own, far_quote());
        if (is_held_back && !order.is_now_or_never()) return wait_for_next_quote(book, order, permitted);
        order.works_levels = false;
        order.exhausted_quote = no_price;
        return rest_or_end(book, order, permitted);
    }
    if (beyond(side, permitted, collar) && beyond(side, far_quote(), collar))
        return book.world.cancel(order, Reason::trading_collar);
    if (permitted == book.band(side)) return book.world.cancel(order, Reason::luld);
    wait_for_next_quote(book, order, permitted);
}

void hold_or_end(Book& book, Order& order) {
    if (!order.is_managed_peg() || order.routable || order.is_now_or_never()) {
        return book.world.cancel(order, Reason::no_peg_price);
    }
    if (!order.held_since) order.held_since = book.world.now;
}

/// A Fixed Midpoint and a Market Maker Peg remember their price; any other order starts again from its terms.
Price price_afresh(const Book& book, Order& order, Occasion occasion) {
    const bool remembers = order.peg == Peg::fixed_midpoint || order.is_maker_peg();
    if (!remembers) order.settled_price = no_price;
    if (order.peg == Peg::fixed_midpoint && !has(order.settled_price)) {
        order.twice_entry_midpoint = twice_midpoint(book);
    }
    const Price own = own_price(book, order);
    if (remembers) order.settled_price = own;
    const bool keeps_band_price = occasion != Occasion::entry && is_priced_once(book, order) && order.show == 0;
    return keeps_band_price && !remembers ? no_further_than(order.side, own, order.entry_price) : own;
}

/// Gives an order that is new to the market its drill-through price. Returns false if it has been cancelled instead.
bool protect_from_drilling(Book& book, Order& order, Occasion occasion) {
    const Price at_election = std::exchange(order.quote_at_election, no_price);
    if (occasion != Occasion::entry && (order.drill || !order.is_market())) return true;
    const bool is_elected = std::exchange(order.is_just_elected, false);
    if (is_elected && join_drill(book, order)) return true;
    const Price far_quote = is_elected ? at_election : book.national_best(other(order.side));
    start_drill(book, order, far_quote);
    if (has(far_quote) || !order.is_market()) return true;
    if (may_become_offer(book, order))
        order.limit = book.rules.ticks.at(0);
    else
        book.world.cancel(order, Reason::no_peg_price);
    return order.open > 0;
}

void start_waiting(const Book& book, Order& order) {
    if (order.is_now_or_never()) return book.world.cancel(order, Reason::ioc);
    const bool is_in_time = book.world.now < book.rules.market_open - book.rules.opening.market_cut_off;
    order.is_waiting = true;
    order.joins_opening = is_in_time && !order.is_for_auction();
}

}  // namespace

void work(Book& book, Order& order, Occasion occasion) {
    order.time = book.world.stamp();
    if (is_released_on_close(book, order)) {
        order.tif = TimeInForce::day;
        order.after_cross = TimeInForce::ioc;
    }
    if (must_wait(book, order)) return start_waiting(book, order);
    if (std::exchange(order.is_waiting, false) && book.sheet.pillar && fails_price_protection(book, order)) {
        return book.world.cancel(order, Reason::lop);
    }
    if (order.awaits_trigger()) return;
    if (book.sheet.options && !book.stoppage && !protect_from_drilling(book, order, occasion)) return;
    if (is_under_its_minimum(book, order) && !book.stoppage) return book.world.cancel(order, Reason::ioc);
    note_collar_quote(book, order);
    const Price own = price_afresh(book, order, occasion);
    if (!has(own)) return hold_or_end(book, order);
    order.held_since.reset();
    if (order.is_market() && book.stoppage) return book.world.cancel(order, Reason::halted);
    if (order.works_levels && !book.stoppage) return work_levels(book, order, own);

    const Price price = permitted_price(book, order, own);
    const bool routes = order.routable && (occasion == Occasion::entry || order.route == Route::stgy ||
                                           (order.is_market() && occasion == Occasion::reprice));
    Attempt attempt{order, furthest_to_take(book, order, own), price, routes};
    if (breaks_collar(book, order, price)) {
        attempt.furthest = no_further_than(order.side, attempt.furthest, collar_of(book, order));
        if (order.routable) take(book, attempt);
        return book.world.cancel(order, Reason::peg_collar);
    }
    if (order.tif == TimeInForce::fok && fillable(book, attempt) < order.open)
        return book.world.cancel(order, Reason::fok);
    if (has(attempt.furthest)) take_within(book, attempt, inside_trading_collar(book, order));
    rest_or_end(book, order, price);
}

void post(Book& book, Order& order, Place place) {
    order.place = place;
    order.came_in_halt = book.stoppage.has_value();
    const Quantity displayed = order.hidden ? 0 : slice_size(book, order, order.open);
    take_seat(book, order);
    if (displayed > 0) order.pieces.push_back(new_slice(book, order, displayed));
    if (displayed < order.open) order.pieces.push_back({order.open - displayed, book.world.stamp(), false});
    order.slice_traded_at = 0;
    if (!order.hidden || order.adds_at_midpoint()) offer_to_trade_now(book, order);
}

void take_back(Book& book, Order& order, Quantity qty) {
    order.open += qty;
    if (order.is_now_or_never() || (order.is_market() && !order.works_levels && !book.sheet.options))
        return book.world.cancel(order, Reason::ioc);
    if (order.ended_by != Reason::none) return book.world.cancel(order, order.ended_by);
    if (const Quantity owed = std::min(qty, order.to_cancel); owed > 0) {
        order.open -= owed;
        order.to_cancel -= owed;
        qty -= owed;
        book.world.outcomes.push_back(
            {.kind = EventKind::cancelled, .id = order.id, .qty = owed, .reason = Reason::user});
        if (qty == 0) return;
    }
    if (book.rules.returns_keep_time && order.rests()) {
        const bool starts_a_reserve = order.show > 0 && order.pieces.back().displayed;
        if (starts_a_reserve) order.pieces.push_back({0, book.world.stamp(), false});
        order.pieces.back().qty += qty;
        return;
    }
    order.pieces.clear();
    if (book.world.survives_update(order)) work(book, order, Occasion::comeback);
}

bool is_alo(const Book& book, const Order& order) { return book.sheet.pillar && order.type == OrderType::post_only; }

void note_whether_above_bid(const Book& book, Order& order) {
    order.cleared_the_bid =
        order.side == Side::sell && !at_or_beyond(Side::sell, order.place.shown, bid_for_short_sales(book));
}

Piece new_slice(Book& book, Order& order, Quantity qty) {
    note_whether_above_bid(book, order);
    // On parity the slice is the setter. Otherwise the order is, and each of its slices counts.
    const bool is_the_orders = order.rests() && book.allocation.base == Allocation::Base::price_setter;
    if (!is_the_orders) order.is_setter = would_set_price(book, order, qty);
    return {qty, book.world.stamp(), true, order.is_setter};
}

Quantity slice_size(Book& book, const Order& order, Quantity available) {
    const Rulebook& rules = book.rules;
    const Quantity unit = rules.odd_lot_display == OddLotDisplay::allow || book.sheet.pillar ? 1 : rules.round_lot;
    if (order.show < unit) return available;
    Quantity units = order.show / unit;
    if (const Quantity range = order.show_range / unit; range > 0) {
        units +=
            book.world.random.between(-range, rules.random_reserve_top == RandomTop::symmetric ? range : range - 1);
    }
    return std::min(available, std::max<Quantity>(units, 1) * unit);
}

}  // namespace venuesim::model

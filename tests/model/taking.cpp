#include "tests/model/taking.hpp"

#include <algorithm>

#include "tests/model/allocation.hpp"
#include "tests/model/away.hpp"
#include "tests/model/pricing.hpp"

namespace venuesim::model {
namespace {

Quantity minimum_now(const Rulebook& rules, const Order& order) {
    if (order.all_or_none) return order.open;
    if (rules.minimum_lapses && order.filled > 0 && order.open < rules.round_lot) return 0;
    const bool rounds_down = rules.protocol_rules && order.min > rules.round_lot;
    return std::min(order.open, rounds_down ? order.min / rules.round_lot * rules.round_lot : order.min);
}

/// The NBBO, less the quotes that are used up, if it binds this taker's trades.
Range bounds_on_trades(const Book& book, const Order& taker) {
    if (!book.rules.protected_quotes || !book.is_in_regular_trading() || taker.is_sweeping) return {};
    const Range nbbo{book.best_quote(Side::buy, book.best_unused_away(Side::buy)),
                     book.best_quote(Side::sell, book.best_unused_away(Side::sell))};
    return nbbo.is_crossed() ? Range{} : nbbo;
}

/// On NYSE a resting order with a minimum does not jump the orders that it lies across.
Price furthest_with_minimum(const Book& book, const Order& maker, const Order& taker, Price price) {
    if (!book.sheet.pillar || maker.min == 0) return price;
    for (const Order& contra : book.orders) {
        if (contra.side == maker.side || !contra.rests() || &contra == &taker) continue;
        if (!contra.hidden && at_or_beyond(maker.side, price, contra.place.rank)) {
            price = tick_behind(book.rules.ticks, maker.side, contra.place.rank);
        }
        if (contra.open >= maker.min && maker.open >= contra.min)
            price = no_further_than(maker.side, price, contra.place.rank);
    }
    return price;
}

/// The price at which the attempt may trade with the row, or no_price if it passes the row over.
Price price_with(const Book& book, const Attempt& attempt, const Row& row) {
    const Order& taker = attempt.taker;
    const Order& maker = *row.order;
    if (taker.open < minimum_now(book.rules, maker) || is_spared_by(book, taker, maker)) return no_price;
    // A Midpoint Peg Post-Only order that locks another trades only with orders priced better than that one.
    if (maker.type == OrderType::midpoint_post_only && attempt.price == row.price() &&
        at_or_beyond(maker.side, row.price(), book.best_ranked(taker.side))) {
        return no_price;
    }
    const Range bounds = bounds_on_trades(book, taker);
    const Price price =
        furthest_with_minimum(book, maker, taker, no_further_than(maker.side, row.price(), bounds.end(maker.side)));
    if (beyond(taker.side, price, attempt.furthest) || !bounds.holds(price)) return no_price;
    const bool is_excused = maker.cleared_the_bid && price == row.shown();
    if (!is_excused && at_or_beyond(Side::sell, price, protected_bid(book, maker))) return no_price;
    return at_or_beyond(Side::sell, price, protected_bid(book, taker)) ? no_price : price;
}

/// Who trades next: the first row that the attempt may trade with, or those that share the fill with it.
Shares next_shares(Book& book, const Attempt& attempt) {
    const Order& taker = attempt.taker;
    const Price away = taker.is_sweeping ? no_price : book.protected_quote(taker.side);
    const Price furthest = no_further_than(taker.side, attempt.furthest, away);
    if (book.stoppage || !at_or_beyond(taker.side, furthest, book.best_ranked(other(taker.side)))) return {};

    const std::vector<Row> queue = book.queue(other(taker.side));
    const auto may_trade = [&](const Row& row) {
        return !beyond(taker.side, row.price(), furthest) && has(price_with(book, attempt, row));
    };
    const auto first = std::ranges::find_if(queue, may_trade);
    if (first == queue.end() || (taker.min_each && first->piece.qty < minimum_now(book.rules, taker))) return {};
    const Share by_time{*first, std::min(taker.open, first->piece.qty), true};
    if (book.allocation.is_by_time() || taker.min_each || first->order->ranks_first()) return {by_time};

    std::vector<Row> rows;
    for (const Row& row : queue) {
        if (row.price() != first->price() || row.tier() != first->tier()) continue;
        const Order& maker = *row.order;
        if (maker.min > 0 || maker.all_or_none || maker.type == OrderType::midpoint_post_only) return {by_time};
        if (may_trade(row)) rows.push_back(row);
    }
    return allocate(book, rows, taker.open, &taker);
}

/// An order that names no MPID has its firm's name, which is short in a dense scenario.
std::string mpid_of(const Order& order) {
    const auto& mpid = order.self.mpid;
    return mpid.front() != 0 ? std::string(mpid.begin(), std::ranges::find(mpid, 0)) : order.firm;
}

bool has_public_mpid(const Order& order) {
    return !order.self.private_mpid && (order.self.mpid.front() != 0 || order.firm.size() == 4);
}

bool would_self_trade(const Order& taker, const Order& maker) {
    if (taker.stp == SelfTrade::allow || maker.stp == SelfTrade::allow) return false;
    const SelfScope& one = taker.self;
    const SelfScope& another = maker.self;
    if (one.group.front() != 0 && another.group.front() != 0 && one.group != another.group) return false;
    const bool share_an_mpid = mpid_of(taker) == mpid_of(maker);
    if (taker.firm == maker.firm) return share_an_mpid || (one.whole_firm && another.whole_firm);
    return share_an_mpid && has_public_mpid(taker) && has_public_mpid(maker);
}

bool is_the_older(const Order& taker, const Order& maker) { return taker.rests() && taker.time < maker.time; }

/// Returns whether it took off just this share, so that the other shares stand.
bool prevent_self_trade(Book& book, Order& taker, const Share& share) {
    Order& maker = *share.row.order;
    const bool taker_is_older = is_the_older(taker, maker);
    Order& oldest = taker_is_older ? taker : maker;
    Order& newest = taker_is_older ? maker : taker;
    SelfTrade choice = newest.stp;
    if (choice == SelfTrade::cancel_smallest) {
        choice = oldest.open == newest.open  ? SelfTrade::cancel_both
                 : oldest.open < newest.open ? SelfTrade::cancel_oldest
                                             : SelfTrade::cancel_newest;
    }
    if (book.rules.decrement_cancels_both && choice == SelfTrade::decrement && oldest.stp != choice &&
        oldest.open > newest.open) {
        choice = SelfTrade::cancel_both;
    }
    if (choice == SelfTrade::decrement) {
        const Quantity qty = share.is_by_time ? std::min(taker.open, maker.open) : share.qty;
        for (Order* order : {&oldest, &newest}) {
            order->decremented += qty;
            book.world.cancel(*order, qty, Reason::self_trade);
        }
        return !share.is_by_time;
    }
    if (choice != SelfTrade::cancel_newest) book.world.cancel(oldest, Reason::self_trade);
    if (choice != SelfTrade::cancel_oldest) book.world.cancel(newest, Reason::self_trade);
    return false;
}

void trade(Book& book, Order& taker, const Share& share, Price price) {
    Order& maker = *share.row.order;
    book.record_trade(taker, maker, share.qty, price);
    for (Order* order : {&taker, &maker}) book.world.credit(book, *order, share.qty, price);
    if (share.row.piece.displayed && maker.slice_traded_at == 0) maker.slice_traded_at = book.world.stamp();
    take_off(taker, share.qty);
    take_off(share.row, share.qty);
    book.record_sale(price, &taker);
    end_older_claims(book, share.row);
    if (is_under_its_minimum(book, maker)) book.world.cancel(maker, Reason::ioc);
    if (taker.min_each && is_under_its_minimum(book, taker)) book.world.cancel(taker, Reason::ioc);
}

void take_here(Book& book, const Attempt& attempt) {
    Order& taker = attempt.taker;
    if ((taker.min > 0 || taker.all_or_none) && fillable(book, attempt) < minimum_now(book.rules, taker)) return;
    while (taker.open > 0) {
        const Shares shares = next_shares(book, attempt);
        if (shares.empty()) return;
        if (shares.size() > 1) ++book.world.tally["shared fills"];
        for (Share share : shares) {
            share.qty = std::min(share.qty, share.row.left());  // A decrement may have taken from the reserve.
            if (share.qty == 0) continue;
            const Price price = price_with(book, attempt, share.row);
            if (!has(price)) break;
            if (!would_self_trade(taker, *share.row.order)) {
                trade(book, taker, share, price);
            } else if (!prevent_self_trade(book, taker, share)) {
                if (share.is_from_wheel)
                    book.wheel_pointers[{other(taker.side), share.row.price()}] = share.row.order->seat;
                break;  // What is left is shared out afresh.
            }
            move_pointer(book, share);
        }
    }
}

}  // namespace

bool is_under_its_minimum(const Book& book, const Order& order) {
    return book.sheet.pillar && order.open > 0 && order.open < order.min;
}

/// It tries the attempt on a copy of the book, because each trade can move the NBBO that binds the next.
Quantity fillable(Book& book, const Attempt& attempt) {
    if (next_shares(book, attempt).empty()) return 0;
    Book copy = book;
    Order& taker = copy.orders[&attempt.taker - book.orders.data()];
    while (taker.open > 0) {
        const Shares shares = next_shares(copy, {taker, attempt.furthest, attempt.price});
        if (shares.empty()) break;
        for (const auto& [row, qty, is_by_time, pointer, is_from_wheel] : shares) {
            if (would_self_trade(taker, *row.order)) {
                const bool is_spared = is_the_older(taker, *row.order) ? row.order->stp == SelfTrade::cancel_newest
                                                                       : taker.stp == SelfTrade::cancel_oldest;
                if (!is_spared) return attempt.taker.open - taker.open;
                take_off(*row.order, row.order->open);
                break;
            }
            take_off(taker, qty);
            take_off(row, qty);
        }
    }
    return attempt.taker.open - taker.open;
}

bool finds_anything(Book& book, const Attempt& attempt) {
    const Side side = attempt.taker.side;
    return !next_shares(book, attempt).empty() ||
           (attempt.routes && at_or_beyond(side, attempt.furthest, book.quote_to_route_to(side)));
}

void take(Book& book, const Attempt& attempt) {
    Order& taker = attempt.taker;
    while (attempt.routes && taker.open > 0) {
        const Price away = book.quote_to_route_to(taker.side);
        if (!at_or_beyond(taker.side, attempt.furthest, away)) break;
        take_here(book, attempt.up_to(away));
        if (at_or_beyond(Side::sell, away, protected_bid(book, taker))) break;
        if (taker.open > 0) route(book, taker, away);
    }
    take_here(book, attempt);
}

void take_from_rest(Book& book, const Attempt& attempt) {
    const Order& taker = attempt.taker;
    take(book, attempt.up_to(permitted_price(book, taker, attempt.furthest))
                   .up_to(collar_of(book, taker))
                   .up_to(inside_trading_collar(book, taker)));
}

}  // namespace venuesim::model

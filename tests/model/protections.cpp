#include "tests/model/protections.hpp"

#include <algorithm>

#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

/// A put is worth its strike at most, and a call its underlying.
Price most_worth(const Book& book) {
    if (!book.is_series() || !book.rules.value_check) return no_price;
    return or_else(book.put_strike, book.world.book(book.root).last_sale);
}

Price fat_finger_allowance(Price limit) {
    if (limit < 2 * dollar) return 50 * cent;
    if (limit <= 5 * dollar) return 75 * cent;
    if (limit <= 10 * dollar) return dollar;
    if (limit <= 20 * dollar) return 150 * cent;
    if (limit <= 50 * dollar) return 2 * dollar;
    return limit <= 100 * dollar ? 3 * dollar : limit * 4 / 100;
}

bool is_too_far_through(const Book& book, const Terms& terms) {
    const Price quote = book.national_best(other(terms.side));
    if (terms.is_stop() || terms.is_for_auction() || book.stoppage || !has(quote)) return false;
    const bool is_early = !book.world.in_market_hours() || must_wait(book, terms);
    const Price allowed = terms.is_quote && book.rules.quote_check
                              ? std::clamp(quote * 5 / 100, 5 * cent, dollar)
                              : fat_finger_allowance(terms.limit) * (is_early ? 2 : 1);
    return beyond(terms.side, terms.limit, pushed(terms.side, quote, allowed));
}

Reason refusal_of_market_order(const Book& book, const Terms& terms) {
    const Range nbbo = book.nbbo();
    if (terms.side == Side::buy && at_or_beyond(Side::buy, nbbo.high, most_worth(book))) return Reason::lop;
    if (is_underlying_at_band(book)) return Reason::luld;
    if (book.rules.width_check && has(nbbo.middle()) &&
        nbbo.high - nbbo.low > std::clamp(nbbo.middle(), 5 * dollar, 10 * dollar)) {
        return Reason::lop;
    }
    return has(nbbo.end(terms.side)) || may_become_offer(book, terms) ? Reason::none : Reason::no_peg_price;
}

Price drill_step(Price quote) {
    if (quote <= 5 * dollar) return 10 * cent;
    if (quote <= 20 * dollar) return 20 * cent;
    if (quote <= 50 * dollar) return 30 * cent;
    return quote <= 100 * dollar ? 40 * cent : 50 * cent;
}

/// Where the steps of a market order end.
Price last_step(const Book& book, Side side) {
    const Ticks& ticks = book.rules.ticks;
    if (side == Side::sell) return ticks.at(0);
    const Price worth = most_worth(book);
    return has(worth) ? tick_behind(ticks, side, worth) : back_to_tick(ticks, side, book.rules.price_limit);
}

void hold_to_limit(const Book& book, Order& order) {
    const Price end = or_else(order.adjusted_limit, or_else(order.limit, last_step(book, order.side)));
    if (beyond(order.side, end, order.drill->price)) return;
    order.drill = order.is_market() ? std::optional(Drill{end}) : std::nullopt;
}

}  // namespace

Reason refusal_by_protections(const Book& book, const Terms& terms) {
    if (terms.is_market()) {
        return terms.is_stop() || terms.is_for_auction() || must_wait(book, terms)
                   ? Reason::none
                   : refusal_of_market_order(book, terms);
    }
    const bool pays_too_much = terms.side == Side::buy && at_or_beyond(Side::buy, terms.limit, most_worth(book));
    return pays_too_much || is_too_far_through(book, terms) ? Reason::lop : Reason::none;
}

bool is_underlying_at_band(const Book& book) {
    if (!book.is_series() || !book.rules.underlying_luld) return false;
    const Book& underlying = book.world.book(book.root);
    return std::ranges::any_of(both_sides, [&](Side side) {
        const Price quote = underlying.best_away(side);
        return at_or_beyond(side, quote, underlying.bands.end(side)) ||
               beyond(other(side), quote, underlying.bands.end(other(side)));
    });
}

bool may_become_offer(const Book& book, const Terms& terms) {
    return terms.side == Side::sell && at_or_beyond(Side::sell, book.national_best(Side::sell), 50 * cent);
}

void start_drill(const Book& book, Order& order, Price far_quote) {
    order.drill.reset();
    if (!book.rules.drill_through || !has(far_quote)) return;
    order.drill = Drill{far_quote, drill_step(far_quote)};
    step_drill(book, order);
}

bool join_drill(Book& book, Order& order) {
    for (const Row& row : book.queue(order.side)) {
        if (row.shown() != book.best_displayed(order.side) || !row.order->drill || !row.order->drill->next) continue;
        order.drill = row.order->drill;
        order.drill->timed = book.world.stamp();
        hold_to_limit(book, order);
        return true;
    }
    return false;
}

void step_drill(const Book& book, Order& order) {
    Drill& drill = *order.drill;
    drill.price = back_to_tick(book.rules.ticks, other(order.side),
                               std::max<Price>(pushed(order.side, drill.price, drill.step), 0));
    drill.next = book.world.now + second;
    drill.timed = book.world.stamp();
    hold_to_limit(book, order);
}

}  // namespace venuesim::model

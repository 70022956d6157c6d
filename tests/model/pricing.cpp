#include "tests/model/pricing.hpp"

#include <algorithm>

namespace venuesim::model {
namespace {

Price with_offset(const Book& book, Side side, Price quote, Price offset) {
    const Price price = has(quote) ? pushed(side, quote, offset) : no_price;
    return price > 0 ? back_to_tick(book.rules.ticks, side, price) : no_price;
}

Price followed(const Book& book, Side side, Peg peg, Price offset) {
    if (peg == Peg::primary) return with_offset(book, side, book.national_best(side), offset);
    if (peg == Peg::market) return with_offset(book, side, book.national_best(other(side)), offset);
    const Price twice = twice_midpoint(book);
    if (!has(twice)) return no_price;
    return pushed(side, side == Side::buy ? twice / 2 : twice - twice / 2, offset);
}

Price last_sale_price(const Book& book, const Order& order) {
    const Price sale = with_offset(book, order.side, book.last_sale, 0);
    return no_further_than(order.side, no_further_than(order.side, sale, order.limit),
                           book.national_best(other(order.side)));
}

Price peg_price(const Book& book, const Order& order) {
    if (order.peg == Peg::last_sale) return last_sale_price(book, order);
    const bool looks_away = order.peg == Peg::primary && (!order.hidden || book.rules.peg_style == PegStyle::passive);
    const Price pegged = looks_away ? with_offset(book, order.side, book.best_away(order.side), order.offset)
                                    : followed(book, order.side, order.pegged_to(), order.offset);
    if (!has(pegged)) {
        const bool falls_back = order.peg == Peg::market || (order.peg == Peg::primary && order.hidden);
        return order.routable && falls_back ? order.limit : no_price;
    }
    const Price price = no_further_than(order.side, pegged, order.limit);
    return order.type == OrderType::midpoint_post_only && price <= dollar ? no_price : price;
}

/// In a hundred: how far from its reference a Market Maker Peg quotes.
std::int64_t designated_distance(const Book& book, Price reference) {
    if (book.tier == 2) return reference >= dollar ? 28 : 30;
    return book.world.now >= time_of_day(9, 45) && book.world.now < time_of_day(15, 35) ? 8 : 20;
}

/// It stays until it is a point and a half further away than that, or nearer than 4%.
Price maker_peg_price(const Book& book, const Order& order) {
    const Side side = order.side;
    const Price reference = or_else(book.best_quote(side, book.best_away(side), false), book.last_sale);
    if (!has(reference)) return no_price;
    const auto away_by = [&](std::int64_t in_a_hundred) {
        return back_to_tick(book.rules.ticks, other(side), pushed(side, reference, -reference * in_a_hundred / 100));
    };
    const std::int64_t distance = designated_distance(book, reference);
    const Price present = order.settled_price;
    if (has(present) && !beyond(side, present, away_by(4)) &&
        std::abs(reference - present) * 1'000 < reference * (distance * 10 + 15)) {
        return present;
    }
    return beyond(side, away_by(distance), order.limit) ? no_price : away_by(distance);
}

Price post_only_gain(const Rulebook& rules, Price limit) {
    if (limit >= dollar) return rules.post_only_improvement;
    Price gain = 1;
    while (gain * whole < limit * rules.post_only_fee_percent) ++gain;
    return gain;
}

}  // namespace

bool is_priced_once(const Book& book, const Order& order) {
    return book.rules.protocol_rules && (order.via == Protocol::ouch || order.via == Protocol::flite) &&
           !order.is_managed_peg() && !order.is_maker_peg() && !order.is_discretionary();
}

bool is_locked_or_crossed(const Book& book) {
    return at_or_beyond(Side::buy, book.national_best(Side::buy), book.national_best(Side::sell));
}

Price twice_midpoint(const Book& book) {
    const Price bid = book.national_best(Side::buy);
    const Price ask = book.national_best(Side::sell);
    if (!has(bid) || !has(ask) || bid > ask) return no_price;
    return bid == ask && book.rules.peg_style == PegStyle::passive ? no_price : bid + ask;
}

Price own_price(const Book& book, const Order& order) {
    if (order.is_maker_peg()) return maker_peg_price(book, order);
    if (has(order.settled_price)) return order.settled_price;
    if (order.is_pegged()) return peg_price(book, order);
    const Price limit = or_else(order.adjusted_limit, or_else(order.limit, utmost(order.side)));
    return order.drill ? no_further_than(order.side, limit, order.drill->price) : limit;
}

Price protected_bid(const Book& book, const Order& order) {
    if (order.marking != Marking::short_sale || !book.short_sales_restricted || !book.rules.short_sale_rule) {
        return no_price;
    }
    if (book.stoppage) return bid_for_short_sales(book);
    return book.nbbo().is_crossed() ? no_price : bid_for_short_sales(book);
}

Price bid_for_short_sales(const Book& book) {
    return book.stoppage ? or_else(book.best_away(Side::buy), book.stoppage->last_bid) : book.national_best(Side::buy);
}

Price above_protected_bid(const Book& book, const Order& order, Price price) {
    const Price bid = protected_bid(book, order);
    return at_or_beyond(Side::sell, price, bid) ? tick_behind(book.rules.ticks, Side::sell, bid) : price;
}

Price permitted_price(const Book& book, const Order& order, Price price) {
    return above_protected_bid(book, order, no_further_than(order.side, price, book.band(order.side)));
}

Price furthest_to_take(const Book& book, const Order& order, Price price) {
    const Side side = order.side;
    const Price permitted = permitted_price(book, order, price);
    if (order.adds_at_midpoint()) return pushed(side, permitted, -1);

    Price furthest = further_of(side, no_further_than(side, price, book.band(side)), range_end(book, order, permitted));
    if (order.is_quote) furthest = no_further_than(side, furthest, obstacle_here(book, order));
    if (order.type == OrderType::post_only) {
        if (!book.rules.post_only_takes) return no_price;
        furthest = no_further_than(side, furthest, pushed(side, order.limit, -post_only_gain(book.rules, order.limit)));
    }
    const Price bid = protected_bid(book, order);
    return has(bid) ? std::max(furthest, bid + 1) : furthest;
}

Price range_end(const Book& book, const Order& order, Price price) {
    Price end = order.discretion;
    if (order.discretion_peg != Peg::none) {
        end = followed(book, order.side, order.discretion_peg, order.discretion_offset);
    } else if (order.discretion_offset != 0) {
        end = pushed(order.side, price, order.discretion_offset);
    }
    return no_further_than(order.side, no_further_than(order.side, end, order.discretion), book.band(order.side));
}

Place clear_of_away_quotes(const Book& book, const Order& order, Price price) {
    const Price quote = book.protected_quote(order.side);
    if (order.hidden) return {no_further_than(order.side, price, quote), no_price};
    if (!at_or_beyond(order.side, price, quote)) return {price, price};
    const Price behind = tick_behind(book.rules.ticks, order.side, quote);
    const bool ranks_where_shown =
        order.type == OrderType::price_to_display || order.is_maker_peg() || book.rules.sliding == Sliding::adjust;
    return {ranks_where_shown ? behind : quote, behind};
}

bool is_spared_by(const Book& book, const Terms& taker, const Order& maker) {
    return book.rules.quotes_spare_makers && taker.is_quote && maker.firm != taker.firm &&
           book.world.capacity_of(maker) == Capacity::market_maker;
}

Price obstacle_here(const Book& book, const Terms& terms) {
    const Side far_side = other(terms.side);
    if (terms.type == OrderType::post_only && !terms.is_pegged()) return book.best_displayed(far_side);
    Price obstacle = no_price;
    for (const Order& maker : book.orders) {
        if (maker.side == far_side && maker.rests() && is_spared_by(book, terms, maker))
            obstacle = further_of(far_side, obstacle, maker.place.shown);
    }
    return obstacle;
}

Place clear_of_this_book(const Book& book, const Order& order, const Place& place) {
    if (book.stoppage) return place;
    Price obstacle = obstacle_here(book, order);
    if (order.min_each && !order.is_pegged() && !book.sheet.pillar) obstacle = book.best_ranked(other(order.side));
    if (!at_or_beyond(order.side, place.rank, obstacle)) return place;
    const Price behind = tick_behind(book.rules.ticks, order.side, obstacle);
    return {behind, order.hidden ? no_price : behind};
}

Price working_level(const Book& book, const Order& order, Price permitted) {
    Price level = book.national_best(other(order.side));
    if (order.is_market() && has(order.exhausted_quote)) {
        const Price collar = inside_trading_collar(book, order);
        const Price last_tick = has(collar) ? back_to_tick(book.rules.ticks, order.side, collar) : no_price;
        level = further_of(order.side, level, no_further_than(order.side, book.national_best(order.side), last_tick));
    }
    return no_further_than(order.side, level, permitted);
}

void note_collar_quote(const Book& book, Order& order) {
    if (book.rules.peg_collar && (order.is_pegged() || order.discretion_peg != Peg::none) && !has(order.collar_quote)) {
        order.collar_quote = book.national_best(other(order.side));
    }
}

Price collar_of(const Book& book, const Order& order) {
    const Price quote = order.collar_quote;
    if (!has(quote)) return no_price;
    return pushed(order.side, quote,
                  std::max(book.rules.peg_collar_floor, quote * book.rules.peg_collar_percent / whole));
}

Price inside_trading_collar(const Book& book, const Order& order) {
    const Side side = order.side;
    if (book.sheet.guards_market_orders && order.is_market()) {
        const Price quote = book.national_best(other(side));
        return has(quote) ? pushed(side, quote, allowance(quote, 5 * percent, 25 * cent)) : no_price;
    }
    const Price sale = or_else(order.collar_sale, book.close);
    if (!book.rules.trading_collar || !book.is_in_regular_trading() || !has(sale)) return no_price;
    return pushed(side, sale, tiered_allowance(sale, 15 * cent) - 1);
}

bool breaks_collar(const Book& book, const Order& order, Price price) {
    const Price collar = collar_of(book, order);
    return (order.is_pegged() && beyond(order.side, price, collar)) ||
           beyond(order.side, range_end(book, order, price), collar);
}

}  // namespace venuesim::model

#include "tests/model/pricing.hpp"

#include <algorithm>

namespace venuesim::model {
namespace {

Price with_offset(const World& world, Side side, Price quote, Price offset) {
    const Price price = has(quote) ? pushed(side, quote, offset) : no_price;
    return price > 0 ? back_to_tick(world.rules.ticks, side, price) : no_price;
}

Price followed(const World& world, Side side, Peg peg, Price offset) {
    if (peg == Peg::primary) return with_offset(world, side, world.national_best(side), offset);
    if (peg == Peg::market) return with_offset(world, side, world.national_best(other(side)), offset);
    const Price twice = twice_midpoint(world);
    if (!has(twice)) return no_price;
    return pushed(side, side == Side::buy ? twice / 2 : twice - twice / 2, offset);
}

Price peg_price(const World& world, const Order& order) {
    const bool looks_away = order.peg == Peg::primary && (!order.hidden || world.rules.peg_style == PegStyle::passive);
    const Price pegged = looks_away ? with_offset(world, order.side, world.best_away(order.side), order.offset)
                                    : followed(world, order.side, order.pegged_to(), order.offset);
    if (!has(pegged)) {
        const bool falls_back = order.peg == Peg::market || (order.peg == Peg::primary && order.hidden);
        return order.routable && falls_back ? order.limit : no_price;
    }
    const Price price = no_further_than(order.side, pegged, order.limit);
    return order.type == OrderType::midpoint_post_only && price <= dollar ? no_price : price;
}

/// For Tier 1 in the middle of the day: 8% away, until that has become 9.5% or less than 4%.
Price maker_peg_price(const World& world, const Order& order) {
    const Side side = order.side;
    Price reference = world.national_best(side, false);
    if (!has(reference)) reference = world.last_sale;
    if (!has(reference)) return no_price;
    const auto away_by = [&](std::int64_t in_a_hundred) {
        return back_to_tick(world.rules.ticks, other(side), pushed(side, reference, -reference * in_a_hundred / 100));
    };
    const Price present = order.settled_price;
    if (has(present) && !beyond(side, present, away_by(4)) && std::abs(reference - present) * 1'000 < reference * 95) {
        return present;
    }
    return beyond(side, away_by(8), order.limit) ? no_price : away_by(8);
}

/// The bid at or below which this order may not be shown or trade.
Price protected_bid(const World& world, const Order& order) {
    if (order.marking != Marking::short_sale || !world.short_sales_restricted || !world.rules.short_sale_rule) {
        return no_price;
    }
    const Price bid = world.national_best(Side::buy);
    return beyond(Side::buy, bid, world.national_best(Side::sell)) ? no_price : bid;
}

Price post_only_gain(const Rulebook& rules, Price limit) {
    if (limit >= dollar) return rules.post_only_improvement;
    Price gain = 1;
    while (gain * whole < limit * rules.post_only_fee_percent) ++gain;
    return gain;
}

}  // namespace

Price twice_midpoint(const World& world) {
    const Price bid = world.national_best(Side::buy);
    const Price ask = world.national_best(Side::sell);
    if (!has(bid) || !has(ask) || bid > ask) return no_price;
    return bid == ask && world.rules.peg_style == PegStyle::passive ? no_price : bid + ask;
}

Price own_price(const World& world, const Order& order) {
    if (order.is_maker_peg()) return maker_peg_price(world, order);
    if (has(order.settled_price)) return order.settled_price;
    if (order.is_pegged()) return peg_price(world, order);
    if (order.is_market()) return order.side == Side::buy ? world.rules.price_limit : 1;
    return order.limit;
}

Price permitted_price(const World& world, const Order& order, Price price) {
    price = no_further_than(order.side, price, world.band(order.side));
    const Price bid = protected_bid(world, order);
    return at_or_beyond(Side::sell, price, bid) ? tick_behind(world.rules.ticks, Side::sell, bid) : price;
}

Price furthest_to_take(const World& world, const Order& order, Price price) {
    const Side side = order.side;
    const Price permitted = permitted_price(world, order, price);
    if (order.type == OrderType::midpoint_post_only) return pushed(side, permitted, -1);

    Price furthest =
        further_of(side, no_further_than(side, price, world.band(side)), range_end(world, order, permitted));
    if (order.type == OrderType::post_only) {
        furthest =
            no_further_than(side, furthest, pushed(side, order.limit, -post_only_gain(world.rules, order.limit)));
    }
    const Price bid = protected_bid(world, order);
    return has(bid) ? std::max(furthest, bid + 1) : furthest;
}

Price range_end(const World& world, const Order& order, Price price) {
    Price end = order.discretion;
    if (order.discretion_peg != Peg::none) {
        end = followed(world, order.side, order.discretion_peg, order.discretion_offset);
    } else if (order.discretion_offset != 0) {
        end = pushed(order.side, price, order.discretion_offset);
    }
    return no_further_than(order.side, no_further_than(order.side, end, order.discretion), world.band(order.side));
}

Place clear_of_away_quotes(const World& world, const Order& order, Price price) {
    const Price quote = world.protected_quote(order.side);
    if (order.hidden) return {no_further_than(order.side, price, quote), no_price};
    if (!at_or_beyond(order.side, price, quote)) return {price, price};
    const Price behind = tick_behind(world.rules.ticks, order.side, quote);
    const bool ranks_where_shown =
        order.type == OrderType::price_to_display || order.is_maker_peg() || world.rules.sliding == Sliding::adjust;
    return {ranks_where_shown ? behind : quote, behind};
}

Price working_level(const World& world, const Order& order, Price permitted) {
    Price level = world.national_best(other(order.side));
    if (order.is_market() && has(order.exhausted_quote)) {
        level = further_of(order.side, level, world.national_best(order.side));
    }
    return no_further_than(order.side, level, permitted);
}

void note_collar_quote(const World& world, Order& order) {
    if (world.rules.peg_collar && (order.is_pegged() || order.discretion_peg != Peg::none) &&
        !has(order.collar_quote)) {
        order.collar_quote = world.national_best(other(order.side));
    }
}

Price collar_of(const World& world, const Order& order) {
    const Price quote = order.collar_quote;
    if (!has(quote)) return no_price;
    return pushed(order.side, quote,
                  std::max(world.rules.peg_collar_floor, quote * world.rules.peg_collar_percent / whole));
}

bool breaks_collar(const World& world, const Order& order, Price price) {
    const Price collar = collar_of(world, order);
    return (order.is_pegged() && beyond(order.side, price, collar)) ||
           beyond(order.side, range_end(world, order, price), collar);
}

}  // namespace venuesim::model

#include "tests/model/world.hpp"

#include <algorithm>
#include <tuple>

namespace venuesim::model {

Order* World::find(const std::string& id) {
    const auto found =
        std::ranges::find_if(orders, [&](const Order& order) { return order.open > 0 && order.id == id; });
    return found != orders.end() ? &*found : nullptr;
}

std::vector<Row> World::queue(Side side) {
    std::vector<Row> rows;
    for (Order& order : orders) {
        if (order.side != side) continue;
        for (Piece& piece : order.pieces) rows.push_back({&order, &piece});
    }
    std::ranges::sort(rows, {}, [&](const Row& row) {
        return std::tuple(side == Side::buy ? -row.price() : row.price(), !row.order->is_market(),
                          row.order->all_or_none, row.ranks_as_hidden(), row.piece->time);
    });
    return rows;
}

Price World::best_ranked(Side side) const {
    Price best = no_price;
    for (const Order& order : orders) {
        if (order.side == side && order.rests()) best = further_of(side, best, order.place.rank);
    }
    return best;
}

Price World::best_away(Side side) const {
    Price best = no_price;
    for (const AwaySide& quote : away) {
        if (quote.side == side) best = further_of(side, best, quote.price);
    }
    return best;
}

Price World::best_unused_away(Side side) const {
    Price best = no_price;
    for (const AwaySide& quote : away) {
        if (quote.side == side && quote.left > 0) best = further_of(side, best, quote.price);
    }
    return best;
}

Price World::national_best(Side side, bool with_maker_pegs) const {
    Price best = best_away(side);
    std::map<Price, Quantity> displayed;
    for (const Order& order : orders) {
        if (order.side != side || (order.is_maker_peg() && !with_maker_pegs)) continue;
        for (const Piece& piece : order.pieces) {
            const Price shown = order.place.shown;
            if (!piece.displayed || at_or_beyond(side, best, shown)) continue;
            displayed[shown] += piece.qty;
            if (displayed[shown] >= rules.round_lot) best = shown;
        }
    }
    return best;
}

Price World::protected_quote(Side side) const {
    return rules.protected_quotes ? best_unused_away(other(side)) : no_price;
}

Price World::band(Side side) const {
    const Price price = side == Side::buy ? upper_band : lower_band;
    return rules.luld && has(price) ? back_to_tick(rules.ticks, side, price) : no_price;
}

Price World::quote_to_route_to(Side side) const {
    const Price quote = best_unused_away(other(side));
    return beyond(Side::buy, quote, band(Side::buy)) || beyond(Side::sell, quote, band(Side::sell)) ? no_price : quote;
}

void World::reject(const std::string& id, Reason reason) {
    outcomes.push_back({.kind = EventKind::rejected, .id = id, .reason = reason});
}

void World::cancel(Order& order, Quantity qty, Reason reason) {
    if (qty > 0) outcomes.push_back({.kind = EventKind::cancelled, .id = order.id, .qty = qty, .reason = reason});
    take_off(order, qty);
}

void World::record_sale(Price price) {
    last_sale = price;
    for (Order& order : orders) {
        if (!order.awaits_trigger()) continue;
        Price stop = order.stop;
        if (has(order.trail)) {
            order.trailed_sale = further_of(other(order.side), order.trailed_sale, price);
            stop = order.trailed_sale + (order.side == Side::buy ? order.trail : -order.trail);
        }
        if (at_or_beyond(order.side, price, stop)) order.stop_state = Stop::elected;
    }
}

bool World::survives_update(Order& order) {
    const bool follows_own_side = order.peg == Peg::primary || order.is_maker_peg();
    if (++order.updates < (follows_own_side ? rules.max_peg_updates : rules.max_updates)) return true;
    cancel(order, Reason::too_many_updates);
    return false;
}

void take_off(Order& order, Quantity qty) {
    order.open -= qty;
    while (qty > 0 && order.rests()) {
        Piece& last = order.pieces.back();
        const Quantity taken = std::min(qty, last.qty);
        qty -= taken;
        last.qty -= taken;
        if (last.qty == 0) order.pieces.pop_back();
    }
}

}  // namespace venuesim::model

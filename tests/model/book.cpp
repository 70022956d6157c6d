#include "tests/model/book.hpp"

#include <algorithm>

#include "tests/model/protections.hpp"
#include "tests/model/world.hpp"

namespace venuesim::model {

Book::Book(World& venue, Particulars particulars)
    : Particulars(std::move(particulars)), world(venue), rules(venue.rules), sheet(venue.sheet) {
    if (is_halted_from_above()) stoppage = {Stoppage::Kind::inherited, world.now};
}

bool Book::is_halted_from_above() const {
    if (world.now < world.breaker_ends) return true;
    return is_series() && world.book(root).is_halted();
}

bool Book::is_in_regular_trading() const { return world.in_market_hours() && !stoppage; }

bool Book::elects_stops() const { return !sheet.options || (world.in_market_hours() && !is_underlying_at_band(*this)); }

std::vector<Row> Book::queue(Side side) {
    std::vector<Row> rows;
    for (Order& order : orders) {
        if (order.side != side) continue;
        for (const Piece& piece : order.pieces) rows.push_back({&order, piece});
    }
    std::ranges::sort(rows, {}, [&](const Row& row) {
        return std::tuple(side == Side::buy ? -row.price() : row.price(), row.tier(), row.piece.time);
    });
    return rows;
}

Price Book::best_ranked(Side side) const {
    Price best = no_price;
    for (const Order& order : orders) {
        if (order.side == side && order.rests()) best = further_of(side, best, order.rank_of(order.pieces.front()));
    }
    return best;
}

Price Book::best_displayed(Side side) const {
    Price best = no_price;
    for (const Order& order : orders) {
        if (order.side == side && order.rests()) best = further_of(side, best, order.place.shown);
    }
    return best;
}

Price Book::best_away(Side side) const {
    Price best = no_price;
    for (const AwaySide& quote : away) {
        if (quote.side == side) best = further_of(side, best, quote.price);
    }
    return best;
}

Price Book::best_unused_away(Side side) const {
    Price best = no_price;
    for (const AwaySide& quote : away) {
        if (quote.side == side && quote.left > 0) best = further_of(side, best, quote.price);
    }
    return best;
}

Price Book::best_quote(Side side, Price elsewhere, bool with_maker_pegs) const {
    Price best = elsewhere;
    std::map<Price, Quantity> odd_lots;
    for (const Order& order : orders) {
        if (order.side != side || (order.is_maker_peg() && !with_maker_pegs)) continue;
        for (const Piece& piece : order.pieces) {
            const Price shown = order.shown_of(piece);
            if (!piece.displayed || at_or_beyond(side, best, shown)) continue;
            odd_lots[shown] += piece.qty;
            if (odd_lots[shown] >= rules.round_lot) best = shown;
        }
    }
    return best;
}

Price Book::protected_quote(Side side) const {
    return rules.protected_quotes && is_in_regular_trading() ? best_unused_away(other(side)) : no_price;
}

Price Book::band(Side side) const {
    const Price price = bands.end(side);
    return rules.luld && is_in_regular_trading() && has(price) ? back_to_tick(rules.ticks, side, price) : no_price;
}

Price Book::quote_to_route_to(Side side) const {
    const Price quote = best_unused_away(other(side));
    return !stoppage && Range{band(Side::sell), band(Side::buy)}.holds(quote) ? quote : no_price;
}

void Book::record_sale(Price price, const Order* taker) {
    last_sale = price;
    if (has_auto_bands && is_in_regular_trading()) plan.sales.push_back({world.now, price});
    if (world.in_market_hours() && has(close) && price * 10 <= close * 9) has_fallen_a_tenth = true;
    for (Order& order : orders) {
        if (&order != taker) order.collar_sale = price;
        if (!order.awaits_trigger() || order.is_waiting || !elects_stops()) continue;
        Price stop = order.stop;
        if (has(order.trail)) {
            order.trailed_sale = further_of(other(order.side), order.trailed_sale, price);
            stop = pushed(order.side, order.trailed_sale, order.trail);
        }
        if (at_or_beyond(order.side, price, stop)) order.stop_state = Stop::elected;
    }
}

void Book::record_trade(const Order& first, const Order& counterpart, Quantity qty, Price price) {
    world.outcomes.push_back({EventKind::trade, first.id, counterpart.id, qty, price});
    last_trade = {world.now, price};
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

void take_off(const Row& row, Quantity qty) {
    Order& order = *row.order;
    order.open -= qty;
    for (Piece& piece : order.pieces) {
        if (piece.time == row.piece.time) piece.qty -= qty;
    }
    std::erase_if(order.pieces, [](const Piece& piece) { return piece.qty == 0; });
}

}  // namespace venuesim::model

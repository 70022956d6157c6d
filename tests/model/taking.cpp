#include "tests/model/taking.hpp"

#include <algorithm>
#include <tuple>

#include "tests/model/pricing.hpp"

namespace venuesim::model {
namespace {

Quantity minimum_now(const Rulebook& rules, const Order& order, Quantity open) {
    if (order.all_or_none) return open;
    if (rules.minimum_lapses && order.filled > 0 && open < rules.round_lot) return 0;
    const bool rounds_down = rules.protocol_rules && order.min > rules.round_lot;
    return std::min(open, rounds_down ? order.min / rules.round_lot * rules.round_lot : order.min);
}

bool would_self_trade(const Order& taker, const Order& maker) {
    return taker.firm == maker.firm && taker.stp != SelfTrade::allow && maker.stp != SelfTrade::allow;
}

enum class Meeting : std::uint8_t { trades, passes_over, stops };

Meeting meet(const World& world, const Attempt& attempt, const Row& row, Quantity wanted) {
    const Order& taker = attempt.taker;
    const Order& maker = *row.order;
    if (beyond(taker.side, row.price(), attempt.furthest)) return Meeting::stops;
    if (!taker.is_sweeping && beyond(taker.side, row.price(), world.protected_quote(taker.side))) return Meeting::stops;
    if (wanted < minimum_now(world.rules, maker, maker.open)) return Meeting::passes_over;
    // A Midpoint Peg Post-Only order that locks another trades only with orders priced better than that one.
    if (maker.type == OrderType::midpoint_post_only && attempt.price == row.price() &&
        at_or_beyond(maker.side, row.price(), world.best_ranked(taker.side))) {
        return Meeting::passes_over;
    }
    return taker.min_each && row.piece->qty < minimum_now(world.rules, taker, wanted) ? Meeting::stops
                                                                                      : Meeting::trades;
}

std::optional<Row> first_to_trade(World& world, const Attempt& attempt) {
    for (const Row& row : world.queue(other(attempt.taker.side))) {
        const Meeting meeting = meet(world, attempt, row, attempt.taker.open);
        if (meeting == Meeting::trades) return row;
        if (meeting == Meeting::stops) break;
    }
    return std::nullopt;
}

void prevent_self_trade(World& world, Order& taker, Order& maker) {
    if (taker.stp == SelfTrade::decrement) {
        const Quantity qty = std::min(taker.open, maker.open);
        for (Order* order : {&maker, &taker}) {
            order->decremented += qty;
            world.cancel(*order, qty, Reason::self_trade);
        }
        return;
    }
    if (taker.stp != SelfTrade::cancel_newest) world.cancel(maker, Reason::self_trade);
    if (taker.stp != SelfTrade::cancel_oldest) world.cancel(taker, Reason::self_trade);
}

void fill_taker(World& world, Order& taker, Quantity qty, Price price) {
    taker.filled += qty;
    take_off(taker, qty);
    world.record_sale(price);
}

void trade(World& world, Order& taker, const Row& row) {
    Order& maker = *row.order;
    const Quantity qty = std::min(taker.open, row.piece->qty);
    world.outcomes.push_back({EventKind::trade, taker.id, maker.id, qty, row.price()});
    fill_taker(world, taker, qty, row.price());
    if (row.piece->displayed && maker.slice_traded_at == 0) maker.slice_traded_at = world.stamp();
    maker.filled += qty;
    maker.open -= qty;
    row.piece->qty -= qty;
    std::erase_if(maker.pieces, [](const Piece& piece) { return piece.qty == 0; });
}

void take_here(World& world, const Attempt& attempt) {
    Order& taker = attempt.taker;
    if ((taker.min > 0 || taker.all_or_none) && fillable(world, attempt) < minimum_now(world.rules, taker, taker.open))
        return;
    while (taker.open > 0) {
        const std::optional<Row> row = first_to_trade(world, attempt);
        if (!row) return;
        if (would_self_trade(taker, *row->order)) {
            prevent_self_trade(world, taker, *row->order);
        } else {
            trade(world, taker, *row);
        }
    }
}

void route(World& world, Order& taker, Price price) {
    AwaySide& quote = *std::ranges::min_element(world.away, {}, [&](const AwaySide& each) {
        return std::tuple(each.side == taker.side || each.price != price, -each.left, each.market);
    });
    const Quantity qty = std::min(taker.open, quote.left);
    world.outcomes.push_back({EventKind::routed, taker.id, quote.market, qty, price});
    quote.left -= qty;
    fill_taker(world, taker, qty, price);
}

}  // namespace

Quantity fillable(World& world, const Attempt& attempt) {
    const Order& taker = attempt.taker;
    Quantity wanted = taker.open;
    for (const Row& row : world.queue(other(taker.side))) {
        const Meeting meeting = meet(world, attempt, row, wanted);
        if (meeting == Meeting::stops) break;
        if (meeting == Meeting::passes_over) continue;
        if (!would_self_trade(taker, *row.order)) {
            wanted -= std::min(wanted, row.piece->qty);
        } else if (taker.stp != SelfTrade::cancel_oldest) {
            break;
        }
    }
    return taker.open - wanted;
}

void take(World& world, const Attempt& attempt) {
    Order& taker = attempt.taker;
    while (attempt.routes && taker.open > 0) {
        const Price away = world.quote_to_route_to(taker.side);
        if (!at_or_beyond(taker.side, attempt.furthest, away)) break;
        take_here(world, {taker, away, attempt.price});
        if (taker.open > 0) route(world, taker, away);
    }
    take_here(world, attempt);
}

void take_from_rest(World& world, Attempt attempt) {
    const Order& taker = attempt.taker;
    attempt.furthest =
        no_further_than(taker.side, permitted_price(world, taker, attempt.furthest), collar_of(world, taker));
    take(world, attempt);
}

}  // namespace venuesim::model

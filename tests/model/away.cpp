#include "tests/model/away.hpp"

#include <algorithm>
#include <tuple>

namespace venuesim::model {

namespace {

void use_up(Book& book, AwaySide& quote, Quantity qty) {
    const AwayMarket& market = book.world.markets[quote.market];
    quote.left = market.fills_in_a_hundred < 100 ? 0 : quote.left - qty;
    if (market.refresh > 0) quote.refreshes[book.world.stamp()] = book.world.now + market.refresh;
}

}  // namespace

void route(Book& book, Order& order, Price price) {
    World& world = book.world;
    AwaySide& quote = *std::ranges::min_element(book.away, {}, [&](const AwaySide& each) {
        return std::tuple(each.side == order.side || each.price != price, -each.left, each.market);
    });
    const AwayMarket& market = world.markets[quote.market];
    const Flight flight{quote.market, std::min(order.open, quote.left), price, world.now + market.latency,
                        world.stamp()};
    world.outcomes.push_back({EventKind::routed, order.id, quote.market, flight.qty, price});
    use_up(book, quote, flight.qty);
    if (market.latency == 0) return take_off(order, flight.qty - answer(book, order, flight));
    take_off(order, flight.qty);
    order.flights.push_back(flight);
}

Quantity answer(Book& book, Order& order, const Flight& flight) {
    World& world = book.world;
    Quantity filled = 0;
    for (AwaySide& quote : book.away) {
        if (quote.market != flight.market || quote.side == order.side) continue;
        if (!at_or_beyond(order.side, flight.price, quote.price)) continue;
        // Shares have their claim on the quote that they were sent to. Of a later one they get what is left.
        Quantity reached = flight.qty;
        if (quote.quoted > flight.sent) {
            reached = std::min(reached, quote.left);
            if (reached > 0) use_up(book, quote, reached);
        }
        filled = reached * world.markets[flight.market].fills_in_a_hundred / 100;
        if (filled == 0) continue;
        world.credit(book, order, filled, quote.price);
        book.record_sale(quote.price, &order);
    }
    if (filled < flight.qty) ++world.tally["returns"];
    return flight.qty - filled;
}

}  // namespace venuesim::model

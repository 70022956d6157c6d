#include "tests/model/world.hpp"

#include "tests/model/monitor.hpp"
#include "tests/model/series.hpp"

namespace venuesim::model {

World::World(Rulebook rulebook) : rules(std::move(rulebook)), sheet(sheet_of(rules)), random(rules.seed) {
    book(current_symbol);
}

Capacity World::capacity_of(const Terms& terms) {
    if (terms.capacity != Capacity::by_role) return terms.capacity;
    if (makes_markets(terms) || role_of(terms) == Role::dmm) return Capacity::market_maker;
    return role_of(terms) == Role::customer ? Capacity::customer : Capacity::firm;
}

Book& World::book(const std::string& symbol) {
    const auto found = std::ranges::find(books, symbol, &Book::name);
    if (found != books.end()) return *found;
    books.push_back(Book(*this, particulars_of(*this, symbol)));
    return books.back();
}

Located World::find(const std::string& id) {
    const std::vector<Located> found = live_orders([&](const Order& order) { return order.id == id; });
    return found.empty() ? Located{} : found.front();
}

void World::reject(const std::string& id, Reason reason) {
    outcomes.push_back({.kind = EventKind::rejected, .id = id, .reason = reason});
}

void World::cancel(Order& order, Quantity qty, Reason reason) {
    if (qty > 0) outcomes.push_back({.kind = EventKind::cancelled, .id = order.id, .qty = qty, .reason = reason});
    take_off(order, qty);
}

void World::cancel(Order& order, Reason reason) {
    if (order.ended_by == Reason::none) order.ended_by = reason;
    cancel(order, order.open, reason);
}

void World::credit(const Book& book, Order& order, Quantity qty, Price price) {
    monitor_fill(book, order, qty, price);
    order.filled += qty;
    firms[order.firm].executed += qty * price * book.multiplier;
}

bool World::survives_update(Order& order) {
    const bool follows_own_side = order.peg == Peg::primary || order.is_maker_peg();
    if (++order.updates < (follows_own_side ? rules.max_peg_updates : rules.max_updates)) return true;
    cancel(order, Reason::too_many_updates);
    return false;
}

}  // namespace venuesim::model

#include "tests/model/world.hpp"

namespace venuesim::model {

World::World(Rulebook rulebook) : rules(std::move(rulebook)), sheet(sheet_of(rules)), random(rules.seed) {
    book(current_symbol);
}

Book& World::book(const std::string& symbol) {
    const auto found = std::ranges::find(books, symbol, &Book::name);
    return found != books.end() ? *found : books.emplace_back(*this, symbol);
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

void World::credit(Order& order, Quantity qty, Price price) {
    order.filled += qty;
    firms[order.firm].executed += qty * price;
}

bool World::survives_update(Order& order) {
    const bool follows_own_side = order.peg == Peg::primary || order.is_maker_peg();
    if (++order.updates < (follows_own_side ? rules.max_peg_updates : rules.max_updates)) return true;
    cancel(order, Reason::too_many_updates);
    return false;
}

}  // namespace venuesim::model

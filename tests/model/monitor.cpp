#include "tests/model/monitor.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/units.hpp"

namespace venuesim::model {
namespace {

bool is_over_a_limit(const Firm& firm, const std::string& scope, Nanos now) {
    const Nanos window = firm.figure("monitor-window", parse_duration).value_or(never);
    Fill total;
    std::int64_t fills = 0;
    for (const Fill& fill : firm.fills) {
        const bool counts = scope.empty() || fill.root == scope;
        if (!counts || now - fill.time >= window) continue;
        total.contracts += fill.contracts;
        total.notional += fill.notional;
        total.of_quote += fill.of_quote;
        ++fills;
    }
    const std::string prefix = scope.empty() ? "firm-" : "root-";
    return firm.is_over(total.contracts, prefix + "contracts", parse_quantity) ||
           firm.is_over(total.notional, prefix + "notional", parse_price) ||
           firm.is_over(fills, prefix + "fills", parse_quantity) ||
           firm.is_over(total.of_quote, prefix + "quote-percent", parse_percent);
}

void cancel_scope(World& world, const std::string& firm, const std::string& scope, Reason reason) {
    for (const auto& [book, order] : world.live_orders([&](const Order& each) { return each.firm == firm; })) {
        if (scope.empty() || book->root == scope) world.cancel(*order, reason);
    }
}

std::string take_scope(World& world, Cursor& cursor, Settings& settings) {
    const std::optional<std::string> symbol = cursor.extract(settings, "symbol");
    return symbol ? world.book(*symbol).root : "";
}

}  // namespace

void monitor_fill(const Book& book, const Order& order, Quantity qty, Price price) {
    Firm& firm = book.world.firms[order.firm];
    if (!firm.is_monitored()) return;
    const Percent of_quote = qty * whole / (order.open + order.in_flight() + order.filled - order.filled_when_quoted);
    firm.fills.push_back({book.world.now, book.root, qty, qty * price * book.multiplier, of_quote});
    for (const std::string& scope : {book.root, std::string()}) {
        if (is_over_a_limit(firm, scope, book.world.now)) book.world.trips.emplace_back(order.firm, scope);
    }
}

void act_on_trips(World& world) {
    std::ranges::stable_sort(world.trips, {}, [&](const auto& trip) { return world.firms[trip.first].declared; });
    for (const auto& [firm, scope] : std::exchange(world.trips, {})) {
        if (world.firms[firm].lockouts.insert(scope).second) ++world.tally["trips"];
        cancel_scope(world, firm, scope, Reason::locked_out);
    }
}

void purge(World& world, Cursor& cursor) {
    const std::string& firm = cursor.take("a firm");
    Settings settings = cursor.take_settings();
    const std::string scope = take_scope(world, cursor, settings);
    if (cursor.extract(settings, "lockout")) world.firms[firm].lockouts.insert(scope);
    if (cursor.extract(settings, "port").value_or(firm) == firm) cancel_scope(world, firm, scope, Reason::user);
}

void unlock(World& world, Cursor& cursor) {
    Firm& firm = world.firms[cursor.take("a firm")];
    Settings settings = cursor.take_settings();
    const std::string scope = take_scope(world, cursor, settings);
    std::erase_if(firm.lockouts, [&](const std::string& each) { return scope.empty() || each == scope; });
    if (scope.empty()) firm.fills.clear();
    for (Fill& fill : firm.fills) {
        if (fill.root == scope) fill.root.clear();
    }
}

}  // namespace venuesim::model

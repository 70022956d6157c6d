#include "tests/model/model.hpp"

#include <utility>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "tests/model/clock.hpp"
#include "tests/model/halts.hpp"
#include "tests/model/luld.hpp"
#include "tests/model/monitor.hpp"
#include "tests/model/order_commands.hpp"
#include "tests/model/risk.hpp"
#include "tests/model/settling.hpp"
#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

/// The book that the statement's `symbol=` names, or else the current one.
Book& final_book(World& world, Cursor& cursor) {
    Settings settings = cursor.take_settings();
    return world.book(cursor.extract(settings, "symbol").value_or(world.current_symbol));
}

void define_symbol(World& world, Cursor& cursor) {
    world.current_symbol = cursor.take("a name");
    Book& book = world.book(world.current_symbol);
    for (const auto& [name, value] : cursor.take_settings()) {
        if (name == "close") {
            book.close = parse_price(value);
        } else if (name == "allocation") {
            book.allocation = parse_allocation(value);
            book.has_own_allocation = true;
        } else if (name == "adv") {
            book.adv = parse_quantity(value);
        } else if (name == "close-volume") {
            book.close_volume = parse_quantity(value);
        } else if (name == "tier") {
            book.tier = parse_quantity(value);
        } else if (name == "luld") {
            book.has_auto_bands = value == "auto";
        } else if (name == "tape") {
            book.is_tape_a = value == "a";
        } else {
            throw InputError("the model has no symbol setting '" + name + "'");
        }
    }
    restart_bands(book, no_price);
}

void define_firm(World& world, Cursor& cursor) {
    Firm& firm = world.firms[cursor.take("a name")];
    firm.declared = world.stamp();
    Settings settings = cursor.take_settings();
    if (const auto role = cursor.extract(settings, "role")) firm.role = parse_enum<Role>("role", *role);
}

void define_port(World& world, Cursor& cursor) {
    Firm& firm = world.firms[cursor.take("a name")];
    firm.port_defaults = cursor.take_settings();
}

void define_market(World& world, Cursor& cursor) {
    AwayMarket& market = world.markets[cursor.take("a name")];
    for (const auto& [name, value] : cursor.take_settings()) {
        if (name == "latency") market.latency = parse_duration(value);
        if (name == "fill") market.fills_in_a_hundred = parse_quantity(value);
        if (name == "refresh") market.refresh = parse_duration(value);
    }
}

void risk(World& world, Cursor& cursor) {
    Firm& firm = world.firms[cursor.take("a firm")];
    set_risk(firm, cursor.take_settings());
}

void disconnect(World& world, Cursor& cursor) {
    const std::string& port = cursor.take("a port");
    if (cursor.take_if("cancel") || world.firms[port].risk.contains("cancel-on-disconnect")) {
        cancel_all(world, port, Reason::disconnect);
    }
}

void kill_firm(World& world, Cursor& cursor) {
    const std::string& firm = cursor.take("a firm");
    world.firms[firm].is_killed = !cursor.take_if("off");
    if (world.firms[firm].is_killed) cancel_all(world, firm, Reason::killed);
}

void quote(World& world, Cursor& cursor) {
    const std::string& market = cursor.take("a market");
    const BySide<std::optional<QuoteSide>> sides{{take_quote_side(cursor, "a bid"), take_quote_side(cursor, "an ask")}};
    Book& book = final_book(world, cursor);
    std::erase_if(book.away, [&](const AwaySide& old) { return old.market == market; });
    for (const Side side : both_sides) {
        if (const auto shown = sides[side]) {
            book.away.push_back({market, side, shown->price, shown->qty, shown->qty, world.stamp()});
        }
    }
}

void sale(World& world, Cursor& cursor) {
    const Price price = parse_price(cursor.take("a price"));
    final_book(world, cursor).record_sale(price);
}

void bands(World& world, Cursor& cursor) {
    const Range range{parse_price(cursor.take("a lower band")), parse_price(cursor.take("an upper band"))};
    final_book(world, cursor).bands = range;
}

void ssr(World& world, Cursor& cursor) {
    const bool is_on = parse_flag(cursor.take("on or off"));
    final_book(world, cursor).short_sales_restricted = is_on;
}

void set_time(World& world, Cursor& cursor) {
    const Nanos time = parse_time(cursor.take("a time"));
    if (time >= world.now) return run_clock_to(world, time);
    world.now = time;  // The day starts earlier than the default.
    for (Book& book : world.books) {
        book.plan = {};
        if (book.has_auto_bands) book.bands = {};
        restart_bands(book, no_price);
    }
}

void wait_for(World& world, Cursor& cursor) {
    run_clock_to(world, world.now + parse_duration(cursor.take("a duration")));
}

using Command = void (*)(World&, Cursor&);

const std::map<std::string, Command>& commands() {
    static const std::map<std::string, Command> table{
        {"buy", [](World& world, Cursor& cursor) { enter(world, cursor, Side::buy, Marking::none); }},
        {"sell", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::none); }},
        {"short", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::short_sale); }},
        {"short-exempt", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::short_exempt); }},
        {"halt", [](World& world, Cursor& cursor) { halt(final_book(world, cursor)); }},
        {"resume", [](World& world, Cursor& cursor) { resume(final_book(world, cursor)); }},
        {"reopen", [](World& world, Cursor& cursor) { start_quoting(final_book(world, cursor)); }},
        {"decline", [](World& world, Cursor& cursor) { report_decline(world, parse_percent(cursor.take("a fall"))); }},
        {"book", [](World& world, Cursor& cursor) { world.outcomes = list_book(final_book(world, cursor)); }},
        {"replace", replace},
        {"cancel", cancel},
        {"bulk", bulk},
        {"trade-now", trade_now},
        {"symbol", define_symbol},
        {"firm", define_firm},
        {"port", define_port},
        {"market", define_market},
        {"risk", risk},
        {"disconnect", disconnect},
        {"kill", kill_firm},
        {"purge", purge},
        {"unlock", unlock},
        {"quote", quote},
        {"sale", sale},
        {"bands", bands},
        {"ssr", ssr},
        {"time", set_time},
        {"wait", wait_for}};
    return table;
}

}  // namespace

Outcomes execute(World& world, const Statement& statement) {
    const auto command = commands().find(statement.verb.text);
    if (command == commands().end()) throw InputError("the model has no command '" + statement.verb.text + "'");
    Cursor cursor(statement);
    command->second(world, cursor);
    settle(world);
    for (Book& book : world.books) std::erase_if(book.orders, [](const Order& order) { return !order.is_live(); });
    return std::exchange(world.outcomes, {});
}

Outcomes list_book(Book& book) {
    Outcomes rows;
    for (const Side side : both_sides) {
        const EventKind kind = side == Side::buy ? EventKind::bid : EventKind::ask;
        for (const Row& row : book.queue(side)) {
            rows.push_back({kind, row.order->id, {}, row.piece.qty, row.price(), row.shown()});
        }
    }
    return rows;
}

}  // namespace venuesim::model

#include "tests/model/model.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/units.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/order_attributes.hpp"
#include "tests/model/admission.hpp"
#include "tests/model/settling.hpp"
#include "tests/model/taking.hpp"
#include "tests/model/working.hpp"

namespace venuesim::model {
namespace {

/// Reads the attributes that end the statement into `terms`.
OrderDraft read_attributes(Cursor& cursor, Terms& terms) {
    OrderDraft draft = with_attributes({terms, terms.type}, cursor.take_settings());
    static_cast<Attributes&>(terms) = draft;
    terms.type = draft.type;
    terms.tif = draft.tif.value_or(terms.tif);
    terms.via = draft.via.value_or(terms.via);
    terms.marking = draft.marking.value_or(terms.marking);
    if (!draft.firm.empty()) terms.firm = draft.firm;
    return draft;
}

Reason refusal_of(const World& world, const Terms& terms) {
    const Reason fault = fault_in(world, terms);
    return fault != Reason::none ? fault : refusal_by_market(world, terms);
}

void accept(World& world, const Terms& terms) {
    Order& order = world.orders.emplace_back();
    adopt(world, order, terms);
    work(world, order);
}

void enter(World& world, Cursor& cursor, Side side, Marking marking) {
    Terms terms{.id = cursor.take("an id"), .side = side, .marking = marking};
    terms.open = parse_quantity(cursor.take("a size"));
    terms.limit = take_limit(cursor).value_or(no_price);
    read_attributes(cursor, terms);
    if (const Reason refusal = refusal_of(world, terms); refusal != Reason::none) {
        return world.reject(terms.id, refusal);
    }
    accept(world, terms);
}

bool keeps_priority(const Rulebook& rules, const Order& order, const Terms& wanted, bool is_modify) {
    if (rules.protocol_rules && order.via == Protocol::ouch && !is_modify) return false;
    if (wanted.open > order.open || wanted.limit != order.limit) return false;

    const bool new_marking = wanted.marking != order.marking;
    const bool new_floor = wanted.show != order.show;
    const bool new_stop = wanted.stop != order.stop;
    const bool like_cboe = rules.replace_priority == ReplacePriority::size_floor_stop;
    if (new_marking && !is_modify && rules.replace_priority != ReplacePriority::size_marking) return false;
    if (new_floor && (!like_cboe || order.show == 0)) return false;
    if (new_stop && (!like_cboe || !order.awaits_trigger())) return false;
    return wanted.open < order.open || new_marking || new_floor || new_stop;
}

/// Returns whether the order has lost its place, and so must be worked again.
bool amend(const World& world, Order& order, const Terms& wanted, bool is_modify) {
    if (keeps_priority(world.rules, order, wanted, is_modify)) {
        take_off(order, order.open - wanted.open);
        static_cast<Terms&>(order) = wanted;
        return false;
    }
    order.pieces.clear();
    adopt(world, order, wanted);
    return true;
}

void replace(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    Order* order = world.find(id);
    if (order == nullptr) return world.reject(id, Reason::unknown_order);
    const bool on_ouch = world.rules.protocol_rules && order->via == Protocol::ouch;
    const Quantity done = order->filled + (on_ouch ? order->decremented : 0);

    Terms wanted = static_cast<const Terms&>(*order);
    wanted.open = cursor.at_number() ? parse_quantity(cursor.take("a size")) : order->open + done;
    wanted.limit = take_limit(cursor).value_or(order->limit);
    const bool is_modify = read_attributes(cursor, wanted).modify;

    // A replace that only ends the order need not meet its minimum, or suit the market.
    const bool ends_it = wanted.open <= done;
    if (ends_it) wanted.open = std::max(wanted.open, wanted.min);
    if (const Reason refusal = ends_it ? fault_in(world, wanted) : refusal_of(world, wanted); refusal != Reason::none) {
        world.reject(id, refusal);
        if (on_ouch || (world.rules.protocol_rules && refusal == Reason::lop)) world.cancel(*order, refusal);
        return;
    }
    if (ends_it) return world.cancel(*order, Reason::user);
    wanted.open -= done;
    if (amend(world, *order, wanted, is_modify)) work(world, *order);
}

void cancel(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    const Quantity most = cursor.at_number() ? parse_quantity(cursor.take("a size")) : world.rules.size_limit;
    Settings settings = cursor.take_settings();
    Order* order = world.find(id);
    if (order == nullptr || cursor.extract(settings, "firm").value_or(order->firm) != order->firm) {
        return world.reject(id, Reason::unknown_order);
    }
    world.cancel(*order, std::min(most, order->open), Reason::user);
}

/// Sides that lose priority leave first; then the bid enters, then the offer.
void bulk(World& world, Cursor& cursor) {
    const std::string& firm = cursor.take("a firm");
    const std::string prefix = firm + "." + cursor.take("a symbol");
    std::vector<Terms> entering;
    for (const Side side : {Side::buy, Side::sell}) {
        const std::optional<QuoteSide> quote = take_quote_side(cursor, "a side");
        if (!quote) continue;
        const std::string id = prefix + (side == Side::buy ? ".bid" : ".ask");
        const Terms terms{.id = id, .firm = firm, .side = side, .open = quote->qty, .limit = quote->price};
        Order* old = world.find(id);
        if (!world.market_makers.contains(firm)) {
            world.reject(id, Reason::not_permitted);
        } else if (quote->qty == 0) {
            if (old != nullptr) world.cancel(*old, Reason::user);
        } else if (old == nullptr || amend(world, *old, terms, false)) {
            entering.push_back(terms);
        }
    }
    for (const Terms& terms : entering) {
        Order* old = world.find(terms.id);
        if (const Reason refusal = refusal_by_market(world, terms); refusal != Reason::none) {
            world.reject(terms.id, refusal);
            if (old != nullptr) world.cancel(*old, refusal);
        } else if (old != nullptr) {
            work(world, *old);
        } else {
            accept(world, terms);
        }
    }
}

void trade_now(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    Order* order = world.find(id);
    if (order == nullptr) return world.reject(id, Reason::unknown_order);
    if (!world.rules.offers(Feature::trade_now)) return world.reject(id, Reason::unsupported);
    if (order->rests() && Row{order, &order->pieces.back()}.ranks_as_hidden()) {
        take_from_rest(world, {*order, order->place.rank});
    }
}

/// Each firm has one port, which bears its name.
void disconnect(World& world, Cursor& cursor) {
    const std::string& port = cursor.take("a port");
    for (Order& order : world.orders) {
        if (order.firm == port) world.cancel(order, Reason::disconnect);
    }
}

void quote(World& world, Cursor& cursor) {
    const std::string& market = cursor.take("a market");
    std::erase_if(world.away, [&](const AwaySide& old) { return old.market == market; });
    for (const Side side : {Side::buy, Side::sell}) {
        if (const auto shown = take_quote_side(cursor, "a side")) {
            world.away.push_back({market, side, shown->price, shown->qty});
        }
    }
}

void bands(World& world, Cursor& cursor) {
    world.lower_band = parse_price(cursor.take("a lower band"));
    world.upper_band = parse_price(cursor.take("an upper band"));
}

/// The model keeps no timers. It steps the clock by the unit that every wait, expiry and hold is a multiple of.
void wait(World& world, Cursor& cursor) {
    const Nanos end = world.now + parse_duration(cursor.take("a duration"));
    while (world.now < end) {
        world.now += 100 * millisecond;
        for (Order& order : world.orders) {
            if (order.held_since && world.now - *order.held_since == world.rules.peg_hold) {
                world.cancel(order, Reason::no_peg_price);
            }
            if (order.expire == world.now) world.cancel(order, Reason::expired);
        }
        settle(world);
    }
}

using Command = void (*)(World&, Cursor&);

const std::map<std::string, Command>& commands() {
    static const std::map<std::string, Command> table{
        {"buy", [](World& world, Cursor& cursor) { enter(world, cursor, Side::buy, Marking::none); }},
        {"sell", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::none); }},
        {"short", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::short_sale); }},
        {"short-exempt", [](World& world, Cursor& cursor) { enter(world, cursor, Side::sell, Marking::short_exempt); }},
        {"firm", [](World& world, Cursor& cursor) { world.market_makers.insert(cursor.take("a market maker")); }},
        {"sale", [](World& world, Cursor& cursor) { world.record_sale(parse_price(cursor.take("a price"))); }},
        {"ssr", [](World& world, Cursor& cursor) { world.short_sales_restricted = cursor.take_if("on"); }},
        {"replace", replace},
        {"cancel", cancel},
        {"bulk", bulk},
        {"trade-now", trade_now},
        {"disconnect", disconnect},
        {"quote", quote},
        {"bands", bands},
        {"wait", wait}};
    return table;
}

}  // namespace

Outcomes execute(World& world, const Statement& statement) {
    const auto command = commands().find(statement.verb.text);
    if (command == commands().end()) throw InputError("the model has no command '" + statement.verb.text + "'");
    Cursor cursor(statement);
    command->second(world, cursor);
    settle(world);
    std::erase_if(world.orders, [](const Order& order) { return order.open == 0; });
    return std::exchange(world.outcomes, {});
}

Outcomes list_book(World& world) {
    Outcomes rows;
    for (const Side side : {Side::buy, Side::sell}) {
        const EventKind kind = side == Side::buy ? EventKind::bid : EventKind::ask;
        for (const Row& row : world.queue(side)) {
            rows.push_back({kind, row.order->id, {}, row.piece->qty, row.price(), row.shown()});
        }
    }
    return rows;
}

}  // namespace venuesim::model

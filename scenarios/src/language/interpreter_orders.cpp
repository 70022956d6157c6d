// The commands that enter, replace and cancel orders.
#include <array>

#include <fmt/core.h>

#include "engine/commands/interventions.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {
namespace {

void take_instructions(Cursor& cursor, Settings& settings, Bulk& bulk) {
    const auto is_second = [&](std::string_view name, const std::array<std::string_view, 2>& choices) {
        const auto text = cursor.extract(settings, name);
        return text && parse_word(name, *text, choices) == 1;
    };
    bulk.post_only = is_second("type", {"limit", "post-only"});
    bulk.ioc = is_second("tif", {"day", "ioc"});
    if (const auto text = cursor.extract(settings, "on-lock")) bulk.on_lock = parse_enum<OnLock>("on-lock", *text);
    OrderDraft guard{{.stp = bulk.stp, .self = bulk.self}};
    for (const char* name : {"stp", "mpid", "stp-group", "stp-whole-firm", "private-mpid"}) {
        if (const auto text = cursor.extract(settings, name))
            guard = with_attributes(std::move(guard), {{name, *text}});
    }
    bulk.stp = guard.stp;
    bulk.self = guard.self;
}

}  // namespace

OrderId Interpreter::take_id(Cursor& cursor) {
    return names_.look_up(take_name(cursor, "an id"), current_symbol_, is_live_);
}

/// The order's own attributes, over the defaults of its port. The port is named after the firm unless given.
OrderDraft Interpreter::draft_order(const Settings& attributes) {
    OrderDraft draft = with_attributes({}, attributes);
    const std::string port = !draft.port.empty() ? draft.port : !draft.firm.empty() ? draft.firm : "FIRM";
    if (const OrderDraft* defaults = port_defaults(venue_.port(port))) draft = with_attributes(*defaults, attributes);
    draft.port = port;
    if (draft.firm.empty()) draft.firm = "FIRM";
    return draft;
}

void Interpreter::enter_order(Cursor& cursor, Side side, Marking marking) {
    const std::string& name = take_name(cursor, "an id and a size");
    if (is_live_ && OrderNames::is_number(name)) {
        throw InputError("on a live venue, numbers are the ids of orders from the gateways");
    }
    NewOrder order{.side = side, .qty = parse_quantity(cursor.take("a size after the id")), .marking = marking};
    order.price = take_limit(cursor).value_or(no_price);
    const OrderDraft draft = draft_order(cursor.take_settings());
    if (draft.marking || draft.modify) throw InputError("side= and modify belong on a replace");

    order.symbol = draft.symbol.empty() ? current_symbol_ : venue_.symbol(draft.symbol);
    order.firm = venue_.firm(draft.firm);
    order.port = venue_.port(draft.port);
    order.type = draft.type;
    order.tif = draft.tif.value_or(is_in_market_hours(venue_) ? TimeInForce::day : TimeInForce::ext);
    order.via = draft.via.value_or(Protocol::fix);
    order.capacity = draft.capacity.value_or(Capacity::by_role);
    if (const Attributes& attributes = draft; attributes != no_attributes) order.attributes = attributes;

    // A name that has been used keeps its id, which the venue then rejects.
    order.id = names_.id_for_entry(name, order.symbol);
    events_ = venue_.submit(order);
}

void Interpreter::replace(Cursor& cursor) {
    Replace replace{.id = take_id(cursor)};
    if (is_live_ && replace.id != 0 && OrderNames::is_number(names_.name_of(replace.id))) {
        throw InputError("an order from a gateway can be cancelled from here, but not replaced");
    }
    if (is_recorded(replace.id)) throw InputError("only its recording can replace a recorded order");
    replace.qty = take_size(cursor);
    replace.price = take_limit(cursor);
    Settings settings = cursor.take_settings();
    if (parse_flag(cursor.extract(settings, "market").value_or("no"))) replace.price = no_price;

    const NewOrder present = venue_.find(replace.id).value_or(NewOrder{});
    OrderDraft draft{attributes_of(present), present.type};
    draft = with_attributes(std::move(draft), settings);
    const bool moves = (draft.via && draft.via != present.via) ||
                       (draft.capacity && draft.capacity != present.capacity) ||
                       (!draft.symbol.empty() && find_symbol(venue_, draft.symbol) != present.symbol);
    if (moves && present.id != 0) throw InputError("a replace cannot change an order's symbol, protocol or capacity");
    if (draft.tif && draft.tif != TimeInForce::gtt && draft.expire == attributes_of(present).expire) draft.expire = 0;
    if (draft.tif && draft.tif != TimeInForce::gtd && draft.expire_date == attributes_of(present).expire_date)
        draft.expire_date = 0;

    if (!draft.firm.empty() || !draft.port.empty()) {
        const OrderDraft asker = draft_order(settings);
        if (!draft.firm.empty() || asker.firm != "FIRM") replace.firm = venue_.firm(asker.firm);
    }
    replace.marking = draft.marking;
    replace.type = draft.type;
    replace.tif = draft.tif;
    replace.attributes = static_cast<const Attributes&>(draft);
    replace.modify = draft.modify;
    events_ = venue_.submit(replace);
}

void Interpreter::cancel(Cursor& cursor) {
    Cancel cancel{.id = take_id(cursor)};
    cancel.qty = take_size(cursor);
    Settings settings = cursor.take_settings();
    if (const auto firm = cursor.extract(settings, "firm")) cancel.firm = venue_.firm(*firm);
    for (const char* no_matter : {"port", "symbol", "via"}) cursor.extract(settings, no_matter);
    expect_nothing_more(cursor, settings, "firm");
    events_ = venue_.submit(cancel);
}

void Interpreter::fill(Cursor& cursor) {
    const OrderId id = take_id(cursor);
    const std::optional<Quantity> qty = take_size(cursor);
    const std::optional<Price> price = take_limit(cursor);
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = fill_order(venue_, id, qty, price);
}

void Interpreter::trade_now(Cursor& cursor) {
    const OrderId id = take_id(cursor);
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = venue_.submit(TakeLocked{id});
}

void Interpreter::bulk(Cursor& cursor) {
    const FirmId firm = venue_.firm(take_name(cursor, "a firm, then a symbol, a bid and an offer"));
    Bulk bulk{firm};
    do {
        const SymbolId symbol = venue_.symbol(take_name(cursor, "a symbol, a bid and an offer"));
        for (const Side side : both_sides) {
            const auto quote = take_quote_side(cursor, side == Side::buy ? "a bid" : "an offer");
            if (quote) bulk.sides.push_back({0, side, quote->qty, quote->price, symbol});
        }
    } while (!cursor.at_end());
    Settings settings = cursor.take_settings();
    bulk.port = venue_.port(cursor.extract(settings, "port").value_or(venue_.name(firm)));
    if (const OrderDraft* defaults = port_defaults(bulk.port)) {
        bulk.stp = defaults->stp;
        bulk.self = defaults->self;
    }
    take_instructions(cursor, settings, bulk);
    expect_nothing_more(cursor, settings, "port type on-lock tif stp");

    name_sides(bulk);
    events_ = venue_.submit(bulk);
    keep_names_in_use(bulk, events_);
}

void Interpreter::name_sides(Bulk& bulk) {
    for (BulkSide& side : bulk.sides) {
        std::string name = venue_.name(bulk.firm);
        name.append(".").append(venue_.name(side.symbol)).append(side.side == Side::buy ? ".bid" : ".ask");
        side.id = names_.add(std::move(name), side.symbol);
    }
}

// A side that replaces a quote does not use its id, and a market maker sends millions of those.
void Interpreter::keep_names_in_use(const Bulk& bulk, Events events) {
    if (bulk.sides.empty()) return;
    const OrderId first = bulk.sides.front().id;
    std::vector<bool> is_used(bulk.sides.size());
    for (const Event& event : events) {
        const bool is_of_a_side = event.id >= first && event.id - first < is_used.size();
        if (is_of_a_side && event.kind == EventKind::accepted) names_.make_current(event.id);
        if (is_of_a_side) is_used[event.id - first] = true;
    }
    for (const BulkSide& side : bulk.sides) {
        if (!is_used[side.id - first] && !is_retelling(venue_)) names_.forget(side.id);
    }
}

}  // namespace venuesim

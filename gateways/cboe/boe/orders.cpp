// New Order, Modify Order and Cancel Order.
#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/account.hpp"
#include "gateways/cboe/boe/order_reader.hpp"
#include "orders/base/words.hpp"

namespace venuesim::boe {
namespace {

constexpr std::array changeable_items{Item::cl_ord_id,       Item::order_qty,         Item::price,
                                      Item::exec_inst,       Item::max_floor,         Item::stop_px,
                                      Item::routing_firm_id, Item::frequent_trader_id};

Objection bad_client_id() { return {'A', "ClOrdID must be printable, with no space or , ; | @ \""}; }

Objection unknown_order(std::string_view client_id) { return {'O', "no open order has ClOrdID " + quoted(client_id)}; }

Objection check_same_efid(const ItemValues& request, const Ticket& ticket) {
    if (request.is_blank(Item::clearing_firm) || request.text(Item::clearing_firm) == ticket.mpid.value()) return {};
    return {'A', "ClearingFirm is not the order's, " + quoted(ticket.mpid.value())};
}

/// What a modify leaves out stays as it was.
ItemValues with_changes(ItemValues terms, const ItemValues& modify) {
    if (!modify.is_blank(Item::ord_type)) {
        terms.set(Item::ord_type, modify.letter(Item::ord_type));
        if (modify.letter(Item::ord_type) <= '2') terms.set_number(Item::stop_px, 0);
    }
    for (const Item item : changeable_items) {
        if (modify.has(item)) terms.set(item, modify.bytes(item));
    }
    return terms;
}

bool only_reduces(const ItemValues& before, const ItemValues& after) {
    const auto is_same = [&](Item item) { return before.bytes(item) == after.bytes(item); };
    return after.number(Item::order_qty) < before.number(Item::order_qty) &&
           std::ranges::all_of(std::array{Item::price, Item::ord_type, Item::exec_inst, Item::max_floor, Item::stop_px},
                               is_same);
}

}  // namespace

Ticket* BoeAccount::find_order(std::string_view client_id) {
    const auto found = orders_.find(client_id);
    return found != orders_.end() ? own_ticket(found->second) : nullptr;
}

Objection BoeAccount::enter_order() {
    ItemValues& values = request_.values;
    const std::string efid(values.text(Item::clearing_firm));
    if (!is_client_id(values.text(Item::cl_ord_id))) return bad_client_id();
    if (find_order(values.text(Item::cl_ord_id)) != nullptr) return {'D', "an open order has this ClOrdID"};
    if (open_orders >= most_open_orders) return {'o', fmt::format("a session can have {} orders", most_open_orders)};
    if (Objection objection = check_efid('A')) return objection;

    std::string name;
    if (Objection objection = read_symbol(values, order_entry_.venue(), name)) return objection;
    const NewOrder* draft = order_entry_.draft(*this, name);
    if (draft == nullptr) return {'Y', "the venue does not list " + quoted(name)};
    NewOrder order = *draft;
    std::string warning;
    if (Objection objection = read_order(values, order_entry_.venue(), order, warning)) return objection;
    if (!values.is_blank(Item::risk_reset)) {
        if (const Objection objection = reset_risk(order.symbol)) return {'A', objection.why};
    }
    if (Objection objection = check_group()) return objection;

    warn(warning);
    values.set(Item::ord_type, values.letter(Item::ord_type, '2'));
    values.set(Item::time_in_force, values.letter(Item::time_in_force, '0'));
    if (order.attributes) spec.scope_self_trade(*order.attributes, efid);
    order_entry_.enter(*this, order);
    return {};
}

Objection BoeAccount::modify_order() {
    const ItemValues& values = request_.values;
    const Ticket* ticket = find_order(values.text(Item::orig_cl_ord_id));
    if (ticket == nullptr) return unknown_order(values.text(Item::orig_cl_ord_id));
    if (!is_client_id(values.text(Item::cl_ord_id))) return bad_client_id();
    if (!values.has(Item::order_qty) || !values.has(Item::price)) return {'A', "OrderQty and Price are required"};
    const char cancels_original = values.letter(Item::cancel_orig_on_reject, 'N');
    if (cancels_original != 'N' && cancels_original != 'Y') return {'A', "CancelOrigOnReject is N or Y"};
    if (Objection objection = check_same_efid(values, *ticket)) return objection;
    return replace(*ticket);
}

Objection BoeAccount::replace(const Ticket& ticket) {
    const Venue& venue = order_entry_.venue();
    const ItemValues before = decode(ticket.request).values;
    modified_ = with_changes(before, request_.values);
    const Ticket* namesake = find_order(modified_.text(Item::cl_ord_id));
    if (namesake != nullptr && namesake != &ticket) return {'D', "another open order has this ClOrdID"};
    if (namesake != nullptr && !only_reduces(before, modified_))
        return {'D', "only a smaller OrderQty, alone, may keep the ClOrdID"};

    NewOrder wanted;
    std::string warned_on_entry;
    if (Objection objection = read_order(modified_, venue, wanted, warned_on_entry)) return objection;
    const NewOrder present = venue.find(ticket.id).value_or(wanted);
    const auto changes = [&](Item item) { return modified_.bytes(item) != before.bytes(item); };
    Attributes with = attributes_of(present);
    if (changes(Item::max_floor)) with.show = attributes_of(wanted).show;
    if (changes(Item::stop_px)) with.stop = attributes_of(wanted).stop;
    if (changes(Item::exec_inst)) {
        with.iso = attributes_of(wanted).iso;
        with.all_or_none = attributes_of(wanted).all_or_none;
    }

    // The change in OrderQty applies to what is left. The core's total counts fills, even those that were broken.
    const Order* order = open_order(venue, ticket.id);
    const Quantity left = ticket.open + wanted.qty - before.number(Item::order_qty);
    const Quantity total = std::max<Quantity>(left + (order != nullptr ? order->filled : ticket.filled), 0);
    Replace command{.id = ticket.id, .qty = total};
    if (changes(Item::price)) command.price = wanted.price;
    if (with != attributes_of(present)) command.attributes = with;
    order_entry_.submit(*this, command);
    return {};
}

Objection BoeAccount::cancel_order() {
    const ItemValues& values = request_.values;
    if (values.is_blank(Item::orig_cl_ord_id)) return cancel_together();
    for (const Item item : {Item::mass_cancel, Item::mass_cancel_inst, Item::mass_cancel_id, Item::risk_root}) {
        if (!values.is_blank(item)) return {'A', fmt::format("{} needs a blank OrigClOrdID", about(item).name)};
    }
    if (values.letter(Item::mass_cancel_lockout, '0') != '0') return {'A', "a lockout needs a blank OrigClOrdID"};
    const Ticket* ticket = find_order(values.text(Item::orig_cl_ord_id));
    if (ticket == nullptr) return unknown_order(values.text(Item::orig_cl_ord_id));
    const Objection objection = check_same_efid(values, *ticket);
    // A Cancel Rejected can echo the order's terms.
    request_.values = decode(ticket->request).values.set(Item::orig_cl_ord_id, ticket->client_id);
    if (!objection) order_entry_.submit(*this, Cancel{ticket->id});
    return objection;
}

}  // namespace venuesim::boe

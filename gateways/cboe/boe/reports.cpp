// What a session is told of its orders.
#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/account.hpp"
#include "gateways/cboe/boe/order_reader.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::boe {
namespace {

constexpr std::string_view own_market = "CBOE";

char liquidity_of(const Event& fill, bool is_maker) {
    if (fill.kind == EventKind::away_fill) return 'X';
    if (circumstance_of(fill) == Circumstance::in_auction) return 'C';
    return is_maker ? 'A' : 'R';
}

void set_placement(ItemValues& values, Price working, Price shown) {
    values.set_price(Item::working_price, working).set_price(Item::display_price, shown);
}

/// Where an order that has just been accepted or replaced comes to rest, and whether it takes first.
void add_outlook(ItemValues& values, OrderId order, Events later) {
    for (const Event& event : later) {
        if (event.id != order || (event.kind != EventKind::posted && event.kind != EventKind::trade)) continue;
        if (values.is_blank(Item::base_liquidity_indicator))
            values.set(Item::base_liquidity_indicator, event.kind == EventKind::trade ? 'R' : 'A');
        if (event.kind == EventKind::posted) return set_placement(values, event.price, event.shown);
    }
}

}  // namespace

ItemValues BoeAccount::report_on(const Ticket& ticket, Nanos time) const {
    ItemValues values = decode(ticket.request).values;
    add_series(values, order_entry_.venue().name(ticket.symbol));
    values.set_number(Item::transaction_time, utc_of(time)).set_id(Item::order_id, ticket.id);
    values.set(Item::quote_update_id, values.text(Item::cl_ord_id)).set_number(Item::leaves_qty, ticket.open);
    values.set_number(Item::cum_qty, ticket.filled);
    return values.set_price(Item::avg_px, ticket.filled > 0 ? ticket.traded_value / ticket.filled : no_price);
}

ItemValues BoeAccount::report_on(const Ticket& ticket, const Update& update) const {
    const Event& event = update.event;
    const Venue& venue = order_entry_.venue();
    ItemValues values = report_on(ticket, event.time);
    if (update.match != 0) {
        values.set_id(Item::exec_id, update.match).set_number(Item::last_shares, event.qty);
        values.set_price(Item::last_px, event.price).set(Item::multileg_reporting_type, '1');
        values.set(Item::base_liquidity_indicator, liquidity_of(event, update.is_maker));
        values.set(Item::contra_broker,
                   event.kind == EventKind::away_fill ? std::string_view(venue.name(event.market())) : own_market);
    } else if (event.kind == EventKind::repriced) {
        set_placement(values.set(Item::reason, 'P'), event.price, event.shown);
    } else if (event.kind == EventKind::cancelled && ticket.open > 0) {
        values.set(Item::reason, event.reason == Reason::self_trade ? 'W' : 'Q');
    } else if (event.kind == EventKind::cancelled) {
        values.set(Item::reason, cancel_code_ != 0 ? cancel_code_ : reason_code(event, venue, firm));
    } else {
        add_outlook(values, ticket.id, update.later);
    }
    // An order that has not moved is where the book has it.
    const Order* order = open_order(venue, ticket.id);
    const bool has_stayed =
        event.kind == EventKind::cancelled || (event.kind == EventKind::replaced && event.kept_priority());
    if (has_stayed && order != nullptr && order->state().waiting == Waiting::no) {
        const bool is_plain = order->extra == nullptr;
        set_placement(values, is_plain ? Price{order->limit} : order->state().rank,
                      is_plain ? Price{order->limit} : order->state().shown);
    }
    return values;
}

void BoeAccount::on_update(Ticket& ticket, const Update& update) {
    if (update.event.kind == EventKind::cancel_pending) return;  // BOE answers a cancel only once it is done.
    const bool is_hidden = hides_cancels_ && update.event.reason == Reason::user;
    const bool is_quote = ticket.client_id.empty();
    if (!is_hidden) is_quote ? report_quote(ticket, update) : report_order(ticket, update);
    if (ticket.open > 0) return;
    if (!is_quote) {
        orders_.erase(ticket.client_id);
    } else if (find_quote({ticket.symbol, ticket.side}) == &ticket) {
        quotes_.erase({ticket.symbol, ticket.side});
    }
}

void BoeAccount::report_order(Ticket& ticket, const Update& update) {
    const Event& event = update.event;
    if (event.kind == EventKind::accepted) return send(encode(Kind::order_acknowledgment, report_on(ticket, update)));
    if (update.match != 0) return send(encode(Kind::order_execution, report_on(ticket, update)));
    if (event.kind == EventKind::replaced) {
        const std::string old_id = ticket.client_id;
        if (!update.answers_request) {  // The operator has done it.
            modified_ = decode(ticket.request).values;
            modified_.set_number(Item::order_qty, ticket.open + ticket.filled).set_price(Item::price, event.price);
        }
        orders_.erase(old_id);
        ticket.client_id = modified_.text(Item::cl_ord_id);
        ticket.request = encode(Kind::new_order, modified_);
        orders_[ticket.client_id] = ticket.id;
        return send(encode(Kind::order_modified, report_on(ticket, update).set(Item::orig_cl_ord_id, old_id)));
    }
    if (event.kind == EventKind::cancelled && event.reason == Reason::self_trade && ticket.open > 0) {
        ItemValues terms = decode(ticket.request).values;
        if (terms.letter(Item::prevent_match) != 'd')
            terms.set_number(Item::order_qty, terms.number(Item::order_qty) - event.qty);
        ticket.request = encode(Kind::new_order, terms);
    }
    send(encode(ticket.open > 0 ? Kind::order_restated : Kind::order_cancelled, report_on(ticket, update)));
}

void BoeAccount::on_redisplayed(const Ticket& ticket, Quantity /*qty*/, Price shown, bool is_refill) {
    if (!is_refill || ticket.client_id.empty()) return;
    ItemValues values = report_on(ticket, order_entry_.now());
    values.set(Item::reason, 'L').set_id(Item::secondary_order_id, apart_from_order_ids(ticket.reference));
    set_placement(values, shown, shown);
    send(encode(Kind::order_restated, values));
}

/// The client goes on knowing a trade by its first ExecID.
void BoeAccount::on_trade_changed(const Ticket& order, const TradeChange& change) {
    const auto known = first_matches_.find(change.match);
    const std::uint64_t first = known != first_matches_.end() ? known->second : change.match;
    if (!change.is_break()) first_matches_[change.new_match] = first;

    ItemValues values = report_on(order, change.time);
    values.set_id(Item::exec_ref_id, first).set_number(Item::orig_time, utc_of(change.fill.time));
    values.set(Item::base_liquidity_indicator, liquidity_of(change.fill, change.was_maker));
    values.set_number(Item::last_shares, change.old_qty).set_price(Item::last_px, change.old_price);
    values.set_price(Item::corrected_price, change.is_break() ? no_price : change.price);
    send(encode(Kind::trade_cancel_or_correct, values.set_number(Item::corrected_size, change.qty)));
}

}  // namespace venuesim::boe

#include "gateways/fix/reporter.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/fix/dialects/nasdaq.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/sentences.hpp"
#include "text/timestamps.hpp"

namespace venuesim::fix {
namespace {

char exec_type_of(const Event& event, const OrderStatus& status) {
    switch (event.kind) {
        case EventKind::accepted: return '0';
        case EventKind::replaced: return '5';
        case EventKind::repriced: return 'D';
        case EventKind::cancel_pending: return '6';
        case EventKind::cancelled: return status.leaves > 0 ? 'D' : status.status;
        default: return 'F';
    }
}

/// An acceptance is explained by where the order then goes.
const Event& explaining_event(const Update& update, OrderId order) {
    if (update.event.kind != EventKind::accepted) return update.event;
    const auto moved = std::ranges::find_if(update.later, [&](const Event& later) {
        return later.id == order && is_explained(later) &&
               (later.kind == EventKind::priced || later.kind == EventKind::posted || later.kind == EventKind::held);
    });
    return moved != update.later.end() ? *moved : update.event;
}

bool is_fix_order(const Ticket& ticket) { return ticket.account != nullptr && ticket.account->spec.wire == Wire::fix; }
bool is_quote(const Ticket& ticket) { return is_fix_order(ticket) && ticket.request.empty(); }

}  // namespace

/// While a day is being ended, the venue has the next date already.
Date Reporter::date() const { return order_entry_.ended_date().value_or(order_entry_.venue().date()); }

SeriesSpelling Reporter::spelling() const {
    if (!rulebook_of(order_entry_.venue()).lists_series()) return SeriesSpelling::no_series;
    return uses_osi_names ? SeriesSpelling::by_name : SeriesSpelling::by_root;
}

Nanos Reporter::utc_of(Nanos time) {
    const Nanos local = date() * (24 * hour) + time;
    if (local / hour != offset_hour_) {
        const Nanos about_then = local + 5 * hour;
        offset_hour_ = local / hour;
        utc_offset_ = new_york_local(about_then) - about_then;
    }
    return local - utc_offset_;
}

std::string Reporter::next_id() {
    ++reports_;
    return fmt::format("{}{}{}-{}", run, run.empty() ? "" : "-", account_.id, reports_);
}

/// It follows from the match number, so a break can name the fill without anything being kept.
std::string Reporter::fill_id(std::uint64_t match, Side side) const {
    return fmt::format("{}{}{}-{}{}", run, run.empty() ? "" : "-", date(), side == Side::buy ? 'B' : 'S', match);
}

OrderStatus Reporter::status_of(const Ticket& ticket, const Event* ending) const {
    char status = ticket.open == 0 ? '2' : ticket.filled > 0 ? '1' : '0';
    if (ticket.cancelled > 0) status = ending != nullptr && ending->reason == Reason::expired ? 'C' : '4';
    // Pending Cancel outranks every other state of an open order.
    if (ticket.open > 0 && cancelling_.contains(ticket.id)) status = '6';
    const auto kept = orders_.find(ticket.id);
    const Quantity broken = kept != orders_.end() ? kept->second.broken : 0;
    return {ticket.id,
            status,
            ticket.side == Side::buy ? '1' : "256"[index(ticket.marking)],
            order_entry_.venue().name(ticket.symbol),
            ticket.limit,
            ticket.filled + ticket.open + ticket.cancelled + std::max<Quantity>(broken, 0),
            ticket.open,
            ticket.filled,
            ticket.traded_value,
            kept != orders_.end() ? kept->second.requeues : 0,
            broken};
}

OrderStatus Reporter::status_for(OrderId order) const {
    const auto kept = orders_.find(order);
    if (kept == orders_.end()) return {};
    // An order's ticket is still there while its end is being reported.
    const Ticket* ticket = order_entry_.ticket(order);
    return ticket != nullptr && ticket->open > 0 ? status_of(*ticket, nullptr) : kept->second;
}

/// No request can name a quote, or a drop copy's order, once it has ended.
void Reporter::remember(const OrderStatus& status, const Ticket& ticket) {
    if ((ticket.account == &account_ && !is_quote(ticket)) || status.broken != 0) {
        orders_[ticket.id] = status;
    } else {
        orders_.erase(ticket.id);
    }
}

OrderReport Reporter::start_report(const Ticket& ticket, const Message* route, Nanos time) {
    tags_.read(is_fix_order(ticket) ? std::string_view(ticket.request) : "");
    OrderReport report{.tags = tags_,
                       .route = route != nullptr ? *route : tags_,
                       .client_order = ticket.client_id,
                       .utc = utc_of(time),
                       .owner = ticket.account,
                       .mpid = ticket.mpid.value()};
    if (ticket.account == nullptr) {
        report.client_order = foreign_id_ = order_entry_.interpreter().names().name_of(ticket.id);
    } else if (ticket.account->spec.wire == Wire::ouch5) {
        report.client_order = foreign_id_ = std::to_string(wire::read<wire::U32>(ticket.client_id).value());
    }
    return report;
}

void Reporter::describe(OrderReport& report, const Ticket& ticket, const Update& update) const {
    const Event& event = update.event;
    const Venue& venue = order_entry_.venue();
    if (update.match != 0) {
        report.last_qty = event.qty;
        report.last_price = event.price;
        report.match = update.match;
        report.liquidity = nasdaq::liquidity_flag(ticket, update);
        if (event.kind == EventKind::away_fill) report.away_market = venue.name(event.market());
    } else if (event.kind == EventKind::repriced) {
        report.is_repricing = true;
        report.working_price = event.price;
        report.shown_price = event.shown;
    } else if (event.kind == EventKind::cancelled) {
        report.grounds.letter = nasdaq::cancel_reason(update);
        if (event.reason == Reason::self_trade) report.prevented = event.qty;
    }
    // A trade's explanation is the taker's: it can hold that order's hidden limit.
    if (!update.is_maker) report.grounds.text = explanation_of(explaining_event(update, ticket.id), venue);
}

void Reporter::report(const Ticket& ticket, const Update& update, const Answered& answered, std::string_view warning) {
    const Event& event = update.event;
    if (event.kind == EventKind::cancel_pending) {
        cancelling_.insert(ticket.id);
        if (!answered.id.empty()) pending_cancels_.emplace(ticket.id, answered.id);
    }
    if (event.kind == EventKind::replaced && !event.kept_priority()) ++orders_[ticket.id].requeues;

    OrderReport report = start_report(ticket, answered.route, event.time);
    report.order = status_of(ticket, &event);
    report.type = exec_type_of(event, report.order);
    report.id = update.match != 0 ? fill_id(update.match, ticket.side) : next_id();
    if (!answered.id.empty()) {
        report.client_order = answered.id;
        report.previous_client_order = answered.order_id;
    }
    describe(report, ticket, update);
    if (!warning.empty()) {
        report.grounds.text =
            fmt::format("warning: {}{}{}", warning, report.grounds.text.empty() ? "" : "; ", report.grounds.text);
    }
    if (circumstance_of(event) == Circumstance::emptied_by_replace && ticket.filled > 0 &&
        account_.spec.dialect == Dialect::standard) {
        report.type = '5';
        report.order.status = '2';
        report.order.order_qty = ticket.filled;
    }

    if (ticket.open == 0) {
        remember(report.order, ticket);
        cancelling_.erase(ticket.id);
        if (const auto pending = pending_cancels_.extract(ticket.id))
            return answer_pending_cancel(report, ticket, pending.mapped());
    }
    // A quote's own entry and changes are covered by its acknowledgement.
    send(report, !is_quote(ticket) || (report.type != '0' && report.type != '5'));
}

/// The order has ended. Until now its reports have had its own ClOrdID.
void Reporter::answer_pending_cancel(OrderReport& report, const Ticket& ticket, const std::string& cancel_id) {
    if (report.type == '4') {
        report.client_order = cancel_id;
        report.previous_client_order = ticket.client_id;
        return send(report);
    }
    send(report);
    send_cancel_reject(tags_, {nullptr, cancel_id, ticket.client_id}, false, ticket.id, CancelRejectReason::too_late,
                       {"the order ended while its cancel waited"}, report.utc);
}

void Reporter::report(const Ticket& ticket, const TradeChange& change) {
    const bool was_known = orders_.contains(ticket.id);
    OrderStatus& kept = orders_[ticket.id];
    kept.broken += change.old_qty - change.qty;

    OrderReport report = start_report(ticket, nullptr, change.time);
    report.order = status_of(ticket, nullptr);
    if (ticket.open == 0) {
        // The shares do not come back, so an order that was filled is now one that has ended short.
        if (report.order.filled < report.order.order_qty)
            report.order.status = was_known && kept.status == 'C' ? 'C' : '4';
        kept = report.order;
    }
    report.type = change.is_break() ? 'H' : 'G';
    report.id = change.is_break() ? next_id() : fill_id(change.new_match, ticket.side);
    report.changed_id = fill_id(change.match, ticket.side);
    report.changed_match = change.match;
    report.match = change.is_break() ? change.match : change.new_match;
    report.last_qty = change.is_break() ? change.old_qty : change.qty;
    report.last_price = change.is_break() ? change.old_price : change.price;
    report.grounds.text = change.is_break() ? "the trade has been broken" : "the trade has been corrected";
    send(report);
}

void Reporter::reject_order(const Message& request, Grounds grounds, std::optional<int> reason, OrderId live) {
    const OrderStatus first = status_for(live);
    const Ticket* ticket = first.id != 0 ? order_entry_.ticket(live) : nullptr;
    tags_.read(ticket != nullptr ? std::string_view(ticket->request) : "");
    send({.tags = first.id != 0 ? tags_ : request,
          .route = request,
          .type = '8',
          .order = first.id != 0 ? first : OrderStatus{.side = request.letter(side, '1')},
          .client_order = request[cl_ord_id],
          .id = next_id(),
          .utc = utc_of(order_entry_.now()),
          .grounds = std::move(grounds),
          .reject_reason = reason,
          .owner = &account_});
}

void Reporter::report_status(const Message& request, OrderId order) {
    const Ticket* ticket = order_entry_.ticket(order);
    tags_.read(ticket != nullptr ? std::string_view(ticket->request) : "");
    OrderReport report{
        .tags = order != 0 ? tags_ : request,
        .route = request,
        .type = 'I',
        .order = order != 0 ? status_for(order) : OrderStatus{.side = request.letter(side, '1')},
        .client_order = request.has(cl_ord_id) || ticket == nullptr ? request[cl_ord_id] : ticket->client_id,
        .request_id = request[status_request_id],
        .id = "0",
        .utc = utc_of(order_entry_.now())};
    if (order == 0) {
        report.reject_reason = 5;
        report.grounds.text = "unknown-order: the account has accepted no order with this id";
    }
    order_entry_.send(account_, worded_for(account_.spec, report, spelling()).bytes);
}

void Reporter::reject_cancel(const Message& request, OrderId order, CancelRejectReason reason, const Grounds& grounds) {
    send_cancel_reject(request, {nullptr, request[cl_ord_id], request[orig_cl_ord_id]}, request[msg_type] == "G", order,
                       reason, grounds, utc_of(order_entry_.now()));
}

void Reporter::send_cancel_reject(const Message& route, const Answered& ids, bool is_replace, OrderId order,
                                  CancelRejectReason reason, const Grounds& grounds, Nanos utc) {
    const DialectTable& dialect = table_of(account_.spec.dialect);
    const OrderStatus status = status_for(order);
    const std::string_view named = ids.order_id.empty() ? "NONE" : ids.order_id;
    if (reason == CancelRejectReason::duplicate_id && is_fix42(account_.spec))
        reason = CancelRejectReason::exchange_choice;
    Builder reply = reply_to(route, "9", dialect);
    add_order_id(reply, status, dialect);
    reply.add(cl_ord_id, ids.id.empty() ? named : ids.id).add(orig_cl_ord_id, named);
    reply.add(ord_status, status.status == 'C' ? dialect.expired : status.status)
        .add(cxl_rej_response_to, is_replace ? '2' : '1');
    if (dialect.has_cancel_reject_reason) reply.add_number(cxl_rej_reason, static_cast<int>(reason));
    add_grounds_and_time(reply, grounds, utc, dialect);
    order_entry_.send(account_, reply.bytes);
}

void Reporter::send(const OrderReport& report, bool is_for_owner) {
    const auto tell = [&](const Account& reader) {
        const Builder message = worded_for(reader.spec, report, spelling());
        if (!message.bytes.empty()) order_entry_.send(reader, message.bytes);
    };
    if (is_for_owner && (tells_cancels || report.type != '4')) tell(account_);
    if (account_.spec.drop_copy) return;
    for (const Account* copy : order_entry_.drop_copies()) {
        if (copy->firm == account_.firm) tell(*copy);
    }
}

void Reporter::start_day() {
    boost::unordered::erase_if(orders_, [&](const auto& entry) { return order_entry_.ticket(entry.first) == nullptr; });
    orders_.rehash(0);
}

}  // namespace venuesim::fix

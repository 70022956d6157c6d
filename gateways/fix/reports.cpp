#include "gateways/fix/reports.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "gateways/fix/dialects/nasdaq.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/event_text.hpp"

namespace venuesim::fix {
namespace {

/// To six decimals, rounded.
std::string average_price(const OrderStatus& order) {
    if (order.filled == 0) return "0";
    const Money millionths = order.traded_value / order.filled * 100 +
                             (order.traded_value % order.filled * 100 + order.filled / 2) / order.filled;
    return millionths % 100 == 0 ? format_price(millionths / 100)
                                 : fmt::format("{}.{:06}", millionths / 1'000'000, millionths % 1'000'000);
}

}  // namespace

OrderStatus status_of(const Ticket& ticket, const Venue& venue, const Event* ending) {
    char status = ticket.open == 0 ? '2' : ticket.filled > 0 ? '1' : '0';
    if (ticket.cancelled > 0) status = ending != nullptr && ending->reason == Reason::expired ? 'C' : '4';
    const char side_code = ticket.side == Side::buy ? '1' : "256"[index(ticket.marking)];
    return {ticket.id,          status,
            side_code,          venue.name(ticket.symbol),
            ticket.limit,       ticket.filled + ticket.open + ticket.cancelled,
            ticket.open,        ticket.filled,
            ticket.traded_value};
}

std::string explanation_of(const Event& event, const Venue& venue) {
    const auto explanation = venue.explain(event);
    if (!explanation) return {};
    const std::string reason = event.reason != Reason::none ? std::string(word(event.reason)) + ": " : "";
    return fmt::format("{}{}: {}", reason, marked_citation(*explanation), explanation->why);
}

Builder Reporter::report(char type, const OrderStatus& order, std::string_view client_order, const Message& tags) {
    const Dialect dialect = account_.spec.dialect;
    const bool is_status = type == 'I';
    Builder report("8");
    report.add(order_id, order.id != 0 ? std::to_string(order.id) : "NONE").add(cl_ord_id, client_order);
    report.add(exec_id, is_status ? "0" : fmt::format("{}-{}", account_.id, ++reports_));
    if (is_fix42()) report.add(exec_trans_type, is_status ? '3' : '0');
    report.add(exec_type, is_fix42() && (is_status || type == 'F') ? order.status : type);
    report.add(ord_status, is_fix42() && type == '5' && order.status == '0' ? '5' : order.status);

    report.add(symbol, tags.has(symbol)       ? tags[symbol]
                       : order.symbol.empty() ? "[N/A]"
                                              : order.symbol)
        .add(symbol_suffix, tags[symbol_suffix]);
    report.add(side, order.side).add_number(order_qty, order.order_qty).add(account, tags[account]);
    if (exists(order.limit)) report.add(price, format_price(order.limit));
    const auto echo = [&](int tag, std::string_view stock_values) {
        if (dialect != Dialect::standard || stock_values.find(tags.letter(tag)) != std::string_view::npos) {
            report.add(tag, tags[tag]);
        }
    };
    echo(ord_type, "1234P");
    echo(time_in_force, is_fix42() ? "0123456" : "01234567");
    report.add(stop_px, tags[stop_px]);
    report.add_number(leaves_qty, order.leaves).add_number(cum_qty, order.filled);
    if (dialect != Dialect::nyse) report.add(avg_px, average_price(order));
    if (type != 'F' && (is_nasdaq() || is_fix42())) report.add(last_qty, '0').add(last_px, '0');
    if (is_nasdaq()) {
        report.add(exec_broker, tags.has(exec_broker) ? tags[exec_broker] : "INET").add(client_id, tags[client_id]);
    }
    return report;
}

void Reporter::add_fill(Builder& report, const Ticket& ticket, const Update& update) const {
    const Event& event = update.event;
    const Dialect dialect = account_.spec.dialect;
    report.add_number(last_qty, event.qty).add(last_px, format_price(event.price));
    if (dialect != Dialect::standard) {
        report.add(dialect == Dialect::nyse ? nyse_liquidity : liquidity_flag, nasdaq::liquidity_flag(ticket, update));
    }
    if (dialect == Dialect::nyse) report.add(nyse_trade_id, std::to_string(update.match));
    if (event.kind != EventKind::away_fill) return;
    const std::string& market = venue_.name(event.market());
    if (dialect == Dialect::standard || dialect == Dialect::nyse) {
        report.add(last_mkt, market);
    } else {
        report.add(no_contra_brokers, '1').add(contra_broker, market);
    }
}

void Reporter::add_details(Builder& report, const Ticket& ticket, const Update& update) const {
    const Event& event = update.event;
    if (update.match != 0) add_fill(report, ticket, update);
    if (event.kind == EventKind::repriced) report.add(restatement_reason, '3');
    if (event.kind == EventKind::cancelled && ticket.open > 0) report.add(restatement_reason, '5');
    if (event.kind == EventKind::repriced && account_.spec.dialect == Dialect::cboe) {
        report.add(cboe_working_price, format_price(event.price));
        if (exists(event.shown)) report.add(cboe_display_price, format_price(event.shown));
    }

    // A trade's explanation is the taker's: it can hold that order's hidden limit.
    if (update.is_maker) return;
    const Event* explained = &event;
    if (event.kind == EventKind::accepted) {
        const auto moved = std::ranges::find_if(update.later, [&](const Event& later) {
            return later.id == ticket.id && is_explained(later) &&
                   (later.kind == EventKind::priced || later.kind == EventKind::posted ||
                    later.kind == EventKind::held);
        });
        if (moved != update.later.end()) explained = &*moved;
    }
    const std::string why = explanation_of(*explained, venue_);
    report.add(text,
               event.kind == EventKind::cancelled && is_nasdaq() ? nasdaq::cancel_reason(update) + (": " + why) : why);
}

void Reporter::add_refusal(Builder& message, const Event& event) const {
    const nasdaq::RejectCode code = nasdaq::reject_code(event);
    message.add(text, (is_nasdaq() ? std::string{code.rash, ':', ' '} : "") + explanation_of(event, venue_));
    if (account_.spec.dialect == Dialect::nasdaq) message.add_number(ouch_reject_code, code.ouch5);
}

int Reporter::reject_reason(Reason reason) const {
    switch (reason) {
        case Reason::closed:
        case Reason::halted: return 2;
        case Reason::adv:
        case Reason::exposure:
        case Reason::max_shares:
        case Reason::max_notional: return 3;
        case Reason::duplicate_order: return 6;
        case Reason::unsupported:
        case Reason::bad_combination: return is_fix42() ? 0 : 11;
        case Reason::bad_quantity: return is_fix42() ? 0 : 13;
        default: return 0;
    }
}

}  // namespace venuesim::fix

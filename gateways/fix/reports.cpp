#include "gateways/fix/reports.hpp"

#include <fmt/core.h>

#include "gateways/fix/dialects/nasdaq.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/security.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/event_text.hpp"

namespace venuesim::fix {
namespace {

/// To six decimals, rounded.
void add_average_price(Builder& message, const OrderStatus& order) {
    if (order.filled <= 0) {
        message.add(avg_px, '0');
        return;
    }
    const Money millionths = order.traded_value / order.filled * 100 +
                             (order.traded_value % order.filled * 100 + order.filled / 2) / order.filled;
    millionths % 100 == 0
        ? message.add_price(avg_px, millionths / 100)
        : message.add(avg_px, fmt::format("{}.{:06}", millionths / 1'000'000, millionths % 1'000'000));
}

/// The value for tag 103.
int reject_reason_of(Reason reason, bool is_old_version) {
    switch (reason) {
        case Reason::closed:
        case Reason::halted: return 2;
        case Reason::adv:
        case Reason::exposure:
        case Reason::locked_out:
        case Reason::max_shares:
        case Reason::max_notional: return 3;
        case Reason::duplicate_id:
        case Reason::duplicate_order: return 6;
        case Reason::unsupported:
        case Reason::bad_combination: return is_old_version ? 0 : 11;
        case Reason::bad_quantity: return is_old_version ? 0 : 13;
        default: return 0;
    }
}

/// A drop copy's header names the session that entered the order, in the place of the venue's own SubID.
Builder start_report(const AccountSpec& reader, const OrderReport& report, const DialectTable& dialect) {
    if (!reader.drop_copy) return reply_to(report.route, "8", dialect);
    Builder message("8");
    for (const auto& [from, to] : dialect.reversals) {
        if (to == sender_sub_id) {
            message.add(to, report.owner != nullptr ? std::string_view(report.owner->spec.user) : "");
        } else {
            message.add(to, to == deliver_to && !report.route.has(from) ? report.mpid : report.route[from]);
        }
    }
    return message;
}

/// FIX 4.2 tells a status, a break and a correction by ExecTransType, and gives them and fills the order's status as
/// type.
void add_type_and_status(Builder& message, char type, const OrderReport& report, const AccountSpec& reader) {
    const auto as_told = [&](char code) { return code == 'C' ? table_of(reader.dialect).expired : code; };
    const char status = as_told(report.order.status);
    if (report.type == 'C') type = as_told(type);
    if (!is_fix42(reader)) {
        message.add(exec_type, type).add(ord_status, status);
        return;
    }
    message.add(exec_trans_type, type == 'I' ? '3' : type == 'H' ? '1' : type == 'G' ? '2' : '0');
    const char progress = type == 'F' && status == '6' ? '1' : status;
    message.add(exec_type, is_one_of("FGHI", type) ? progress : type)
        .add(ord_status, type == '5' && status == '0' ? '5' : status);
}

void add_security(Builder& message, const OrderReport& report, const AccountSpec& reader, SeriesSpelling spelling) {
    const Message& tags = report.tags;
    const std::string& name = report.order.symbol;
    const bool reads_series = table_of(reader.dialect).reads_series;
    const std::optional<Series> series = spelling != SeriesSpelling::no_series ? parse_series(name) : std::nullopt;
    if (series && !reads_series) {
        message.add(symbol, looks_like_series(tags[symbol]) ? tags[symbol] : std::string_view(name));
        return;
    }
    const std::string_view own = series && spelling == SeriesSpelling::by_root ? series->root : name;
    message.add(symbol, tags.has(symbol) ? tags[symbol] : own.empty() ? "[N/A]" : own);
    message.add(symbol_suffix, tags[symbol_suffix]);
    if (series) {
        add_series_terms(message, *series, tags, reader);
    } else if (reads_series) {
        echo_series_terms(message, tags, reader);
    }
}

void add_terms(Builder& message, const OrderReport& report, const AccountSpec& reader, const DialectTable& dialect) {
    const OrderStatus& order = report.order;
    const Message& tags = report.tags;
    message.add(side, order.side);
    if (order.id == 0) {
        // What was never an order is given back as it came.
        message.add(order_qty, tags.has(order_qty) ? tags[order_qty] : "0").add(price, tags[price]);
    } else {
        // Standard FIX 4.2 has no other tag for where an order has been moved to.
        const bool moves_price =
            exists(report.working_price) && is_fix42(reader) && reader.dialect == Dialect::standard;
        message.add_number(order_qty, order.order_qty)
            .add_price(price, moves_price ? report.working_price : order.limit);
    }
    const bool is_translated = report.owner != nullptr && report.owner->spec.dialect != reader.dialect;
    for (const int tag : dialect.echoed) {
        if (!is_translated || dialect.dictionary.allows(tag, tags[tag])) message.add(tag, tags[tag]);
    }
}

Grounds with_codes(std::string text, const Event& event) {
    const nasdaq::RejectCode code = nasdaq::reject_code(event);
    return {std::move(text), event.reason, code.rash, code.ouch5};
}

}  // namespace

void add_order_id(Builder& message, const OrderStatus& order, const DialectTable& dialect) {
    const OrderId number = order.id + (dialect.renumbers_on_replace ? order.requeues % 1'000'000 * order_id_step : 0);
    order.id != 0 ? message.add_number(order_id, static_cast<std::int64_t>(number))
                  : message.add(order_id, dialect.no_order);
}

void add_grounds_and_time(Builder& message, const Grounds& grounds, Nanos utc, const DialectTable& dialect) {
    message.add(transact_time, format_timestamp(utc, 3));
    if (dialect.has_nanosecond_times) message.add(nyse_transact_time, format_timestamp(utc, 9));
    const std::string_view words = std::string_view(grounds.text).substr(0, dialect.longest_text);
    const bool has_letter = dialect.has_reason_letters && grounds.letter != 0;
    has_letter ? message.add(text, fmt::format("{}: {}", grounds.letter, words)) : message.add(text, words);
    if (dialect.has_reject_codes && grounds.ouch5_code != 0) message.add_number(ouch_reject_code, grounds.ouch5_code);
}

Builder worded_for(const AccountSpec& reader, const OrderReport& report, SeriesSpelling spelling) {
    const DialectTable& dialect = table_of(reader.dialect);
    if (report.is_repricing && !dialect.reports_repricing) return {};
    const char type = dialect.exec_type_of != nullptr ? dialect.exec_type_of(report) : report.type;
    const OrderStatus& order = report.order;

    Builder message = start_report(reader, report, dialect);
    add_order_id(message, order, dialect);
    message.add(cl_ord_id, report.client_order).add(orig_cl_ord_id, report.previous_client_order);
    message.add(exec_id, report.id).add(exec_ref_id, report.changed_id);
    add_type_and_status(message, type, report, reader);
    if (type == 'D') message.add(restatement_reason, report.is_repricing ? '3' : '5');
    if (type == '8' || report.reject_reason) {
        message.add_number(ord_rej_reason,
                           report.reject_reason.value_or(reject_reason_of(report.grounds.reason, is_fix42(reader))));
    }
    add_security(message, report, reader, spelling);
    add_terms(message, report, reader, dialect);

    if (report.last_qty > 0) {
        message.add_number(last_qty, report.last_qty).add_price(last_px, report.last_price);
    } else if (type == 'C' && report.prevented > 0) {
        message.add_number(last_qty, report.prevented).add_price(last_px, order.limit);
    } else if (is_fix42(reader)) {
        message.add(last_qty, '0').add(last_px, '0');
    }
    message.add_number(leaves_qty, order.leaves).add_number(cum_qty, order.filled);
    if (dialect.has_average_price) add_average_price(message, order);
    dialect.add_to_report(message, report, reader);
    add_grounds_and_time(message, report.grounds, report.utc, dialect);
    return message;
}

std::string explanation_of(const Event& event, const Venue& venue) {
    const auto explanation = venue.explain(event);
    if (!explanation) return {};
    const std::string reason = event.reason != Reason::none ? std::string(word(event.reason)) + ": " : "";
    return fmt::format("{}{}: {}", reason, marked_citation(*explanation), explanation->why);
}

Grounds grounds_of_rejection(const Event& event, const Venue& venue) {
    return with_codes(explanation_of(event, venue), event);
}

Grounds grounds_of_refusal(const InputError& refusal) {
    const auto* known = dynamic_cast<const RequestRefusal*>(&refusal);
    const Event event{.kind = EventKind::rejected, .reason = known != nullptr ? known->reason : Reason::unsupported};
    Grounds grounds = with_codes(fmt::format("{}: {}", word(event.reason), refusal.what()), event);
    if (known != nullptr && known->letter != 0) grounds = {grounds.text, event.reason, known->letter};
    return grounds;
}

}  // namespace venuesim::fix

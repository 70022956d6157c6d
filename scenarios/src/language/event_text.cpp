#include "scenarios/src/language/event_text.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/language/line_writer.hpp"
#include "scenarios/src/language/statement.hpp"
#include "text/escaping.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;
using Form = Field::Form;

constexpr std::array csv_fields{"id"sv, "taker"sv, "maker"sv, "market"sv, "qty"sv, "price"sv, "shown"sv, "reason"sv};

// A field's value is a word or one of these, so that it need not become a string on its way into a journal.
struct Count {
    std::int64_t value;
};
struct Amount {
    Price value;
};
struct OrderName {
    OrderId id;
    const OrderNames& names;
};

std::string text_of(std::string_view word) { return std::string(word); }
std::string text_of(Count count) { return std::to_string(count.value); }
std::string text_of(Amount amount) { return format_price(amount.value); }
std::string text_of(OrderName order) { return order.names.name_of(order.id); }

void put(LineWriter& line, std::string_view word) { line.put_word(word); }
void put(LineWriter& line, Count count) { line.put_count(count.value); }
void put(LineWriter& line, Amount amount) { line.put_price(amount.value); }
void put(LineWriter& line, OrderName order) { line.put_name(order.id, order.names); }

bool is_about_a_firm(const Event& event) {
    return event.kind == EventKind::alert || circumstance_of(event) == Circumstance::about_firm;
}

template <class Add>
void describe_market(const Event& event, Add add) {
    if (event.kind == EventKind::status) return add("state", word(event.status()), Form::name);
    if (event.kind == EventKind::bands) {
        add("low", Amount{event.price}, Form::name);
        return add("high", Amount{event.shown}, Form::name);
    }
    add("cross", word(event.auction()), Form::name);
    add("qty", Count{event.qty}, Form::count);
    if (exists(event.price)) add("price", Amount{event.price}, Form::at_price);
    if (event.kind == EventKind::cross) return;
    add("side", event.imbalance() == 0 ? "none" : word(event.side), Form::keyed);
    add("unmatched", Count{event.imbalance()}, Form::keyed);
    add("near", Amount{event.near_price()}, Form::keyed);
    add("far", Amount{event.far_price()}, Form::keyed);
    const std::optional<Quantity> unpaired = event.unpaired();
    if (!unpaired) return;
    add("unpaired", Count{std::abs(*unpaired)}, Form::keyed);
    add("unpaired_side", *unpaired == 0 ? "none" : word(*unpaired > 0 ? Side::buy : Side::sell), Form::keyed);
    add("significant", format_flag(circumstance_of(event) == Circumstance::significant_imbalance), Form::keyed);
}

template <class Add>
void describe_trip(const Event& alert, const Venue& venue, Add add) {
    const auto& [number, count, limit] = alert.facts;
    const auto passed = static_cast<MonitorLimit>(number);
    add("measure", monitor_words.at(passed), Form::keyed);
    add("level", "breach", Form::keyed);
    add("exposure", format_tally(passed, count), Form::keyed);
    add("limit", format_tally(passed, limit), Form::keyed);
    if (is_for_a_root(passed)) add("root", venue.name(alert.symbol), Form::keyed);
}

/// Calls `add(key, value, form)` for each of the event's fields.
template <class Add>
void describe(const Event& event, const Venue& venue, const OrderNames& names, Add add) {
    using enum EventKind;
    const auto is = [&](auto... kinds) { return ((event.kind == kinds) || ...); };
    const auto firm = [&](std::uint64_t id) -> std::string_view { return venue.name(static_cast<FirmId>(id)); };
    if (is(status, cross, imbalance, bands)) return describe_market(event, add);
    if (is(new_day)) return add("date", format_date(event.new_date()), Form::name);
    if (is(alert)) {
        const auto& [measure, exposure, limit] = event.facts;
        add("firm", firm(event.id), Form::name);
        add("to", venue.name(event.firm()), Form::keyed);
        if (circumstance_of(event) == Circumstance::monitor_tripped) return describe_trip(event, venue, add);
        add("measure", measure_words.at(static_cast<std::size_t>(measure)), Form::keyed);
        add("level", circumstance_of(event) == Circumstance::limit_breached ? "breach" : std::to_string(event.qty),
            Form::keyed);
        add("exposure", Amount{exposure}, Form::keyed);
        add("limit", Amount{limit}, Form::keyed);
        return;
    }
    if (is_about_a_firm(event)) {
        add("id", firm(event.id), Form::name);
    } else {
        add(is(trade) ? "taker" : "id", OrderName{event.id, names}, Form::name);
    }
    if (is(trade)) add("maker", OrderName{event.maker(), names}, Form::name);
    if (is(routed, away_fill, returned)) add("market", venue.name(event.market()), Form::name);
    if (!is(rejected)) add("qty", Count{event.qty}, Form::count);
    if (!is(rejected, cancelled) && exists(event.price)) add("price", Amount{event.price}, Form::at_price);
    if (is(bid, ask, posted, repriced, refilled)) {
        const Form form = event.shown == event.price ? Form::implied : Form::keyed;
        exists(event.shown) ? add("shown", Amount{event.shown}, form) : add("shown", "no", form);
    }
    if (is(rejected, cancelled)) add("reason", word(event.reason), Form::keyed);
    if (is(replaced)) add("priority", event.kept_priority() ? "kept" : "lost", Form::keyed);
    if (!is(rejected)) add("side", word(event.side), Form::implied);
}

/// What comes before a field's value.
[[gnu::always_inline]] inline void put_label(std::string_view key, Form form, auto put_piece) {
    if (form == Form::implied) return;
    form == Form::at_price ? put_piece(" @ ") : put_piece(" ");
    if (form != Form::keyed) return;
    put_piece(key);
    put_piece("=");
}

}  // namespace

const Field* Report::find(std::string_view key) const {
    const auto found = std::ranges::find(fields, key, &Field::key);
    return found != fields.end() ? &*found : nullptr;
}

bool is_outcome(std::string_view kind) {
    return find_word(kind, words_of(EventKind{}).first(index(EventKind::accepted))).has_value();
}

Report make_report(const Event& event, const Venue& venue, const OrderNames& names) {
    Report report{word(event.kind), event.time, {}, {}, venue.explain(event), venue.date()};
    // The venue cannot know the symbol of an order that it does not have.
    if (!is_about_a_firm(event) && event.kind != EventKind::new_day) {
        report.symbol = venue.name(event.reason == Reason::unknown_order ? names.symbol_of(event.id) : event.symbol);
    }
    report.fields.reserve(6);
    describe(event, venue, names, [&](std::string_view key, const auto& value, Form form) {
        report.fields.push_back({std::string(key), text_of(value), form});
    });
    return report;
}

std::vector<Report> make_reports(Events events, const Venue& venue, const OrderNames& names) {
    const auto midnight = std::ranges::find(events, EventKind::new_day, &Event::kind);
    Date date = midnight != events.end() ? midnight->old_date() : venue.date();
    std::vector<Report> reports;
    reports.reserve(events.size());
    for (const Event& event : events) {
        if (event.kind == EventKind::new_day) date = event.new_date();
        reports.emplace_back(make_report(event, venue, names)).date = date;
    }
    return reports;
}

[[gnu::flatten]] void put_event(LineWriter& line, const Event& event, const Venue& venue, const OrderNames& names) {
    line.put(word(event.kind));
    describe(event, venue, names, [&](std::string_view key, const auto& value, Form form) {
        put_label(key, form, [&](std::string_view piece) { line.put(piece); });
        if (form != Form::implied) put(line, value);
    });
}

Report make_risk_report(FirmId firm, const Venue& venue) {
    Report report{"risk", venue.now(), {}, {{"firm", venue.name(firm), Form::name}}, {}, venue.date()};
    for (const auto& [name, value] : settings_of(risk_limits_of(venue, firm))) report.fields.push_back({name, value});
    for (const Measure measure : all_measures) {
        report.fields.push_back(
            {std::string(measure_words[index(measure)]), format_price(clamped(exposure_of(venue, firm, measure)))});
    }
    report.fields.push_back({"breached", std::string(format_flag(breach_of(venue, firm).has_value()))});
    const RiskLimits& limits = risk_limits_of(venue, firm);
    std::vector<std::string_view> locked;
    if (limits.locked) locked.emplace_back("all");
    for (const auto& [root, lockout] : limits.locked_roots) locked.emplace_back(venue.name(root));
    if (!locked.empty()) report.fields.push_back({"locked-out", fmt::format("{}", fmt::join(locked, ","))});
    return report;
}

std::string marked_citation(const Explanation& explanation) {
    const bool is_sourced = explanation.standing == Standing::filing || explanation.standing == Standing::published;
    return is_sourced ? explanation.citation : fmt::format("{} [{}]", explanation.citation, word(explanation.standing));
}

std::string to_text(const Report& report) {
    std::string text(report.kind);
    for (const auto& [key, value, form] : report.fields) {
        if (form == Form::serial) continue;
        put_label(key, form, [&](std::string_view piece) { text += piece; });
        if (form != Form::implied) append_word(text, value);
    }
    return text;
}

std::string to_json(const Report& report, std::size_t line) {
    std::string json =
        fmt::format(R"({{"event":"{}","line":{},"time":"{}")", report.kind, line, format_time(report.time));
    const auto add = [&](std::string_view key, std::string_view value, bool bare = false) {
        json.append(",\"").append(key).append("\":");
        if (bare) {
            json += value;
        } else {
            append_json_string(json, value);
        }
    };
    add("symbol", report.symbol.empty() ? "null"sv : report.symbol, report.symbol.empty());
    for (const auto& [key, value, form] : report.fields) {
        if (key == "date") continue;  // Every event has it, below.
        const bool hidden = key == "shown" && value == "no";
        add(key, hidden ? "null"sv : value, hidden || form == Form::count || form == Form::serial);
    }
    if (report.explanation) {
        add("rule", report.explanation->citation);
        add("rule_name", report.explanation->name);
        add("why", report.explanation->why);
        add("standing", word(report.explanation->standing));
    }
    add("date", format_date(report.date));
    return json + '}';
}

std::string csv_header() {
    return fmt::format("event,line,time,symbol,{},rule,why,scenario,other,standing", fmt::join(csv_fields, ","));
}

std::string to_csv(const Report& report, std::string_view scenario, std::size_t line) {
    std::string row = fmt::format("{},{},{},{}", report.kind, line, format_time(report.time), csv_cell(report.symbol));
    for (const std::string_view key : csv_fields) {
        const Field* field = report.find(key);
        row += ',' + (field != nullptr ? csv_cell(field->value) : "");
    }
    std::string other;
    for (const Field& field : report.fields) {
        if (!find_word(field.key, csv_fields)) {
            other += fmt::format("{}{}={}", other.empty() ? "" : " ", field.key, field.value);
        }
    }
    const Explanation explanation = report.explanation.value_or(Explanation{});
    return fmt::format("{},{},{},{},{},{}", row, csv_cell(explanation.citation), csv_cell(explanation.why),
                       csv_cell(scenario), csv_cell(other), report.explanation ? word(explanation.standing) : "");
}

}  // namespace venuesim

#include "gateways/server/views.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/commands/chain_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/symbols.hpp"
#include "gateways/explorer/timeline.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "text/json.hpp"

namespace venuesim::http {
namespace {

constexpr std::size_t events_on_page = 32;

Response json_response(const Json& json) { return {200, dump(json) + '\n'}; }

/// The id of the name that the parameter gives; nothing if there is no such parameter.
template <class Id>
std::optional<Id> named(const Request& request, const std::string& parameter, const Venue& venue,
                        std::optional<Id> (*find)(const Venue&, std::string_view)) {
    if (!request.query.contains(parameter)) return std::nullopt;
    const auto id = find(venue, request.parameter(parameter));
    if (!id) {
        throw InputError(
            fmt::format("this venue has no {} {}", parameter, venuesim::quoted(request.parameter(parameter))));
    }
    return id;
}

Json fields_json(const Report& report) {
    Json object = Json::object();
    for (const Field& field : report.fields) object[field.key] = field.value;
    return object;
}

Json book_json(const BookView& view) {
    Json book{{"symbol", view.symbol},
              {"halted", view.halted},
              {"nbb", price_json(view.nbbo[Side::buy])},
              {"nbo", price_json(view.nbbo[Side::sell])},
              {"lower_band", price_json(view.bands[Side::sell])},
              {"upper_band", price_json(view.bands[Side::buy])},
              {"truncated", view.truncated},
              {"bids", Json::array()},
              {"asks", Json::array()}};
    for (const BookView::Place& place : view.places) {
        book[place.side == Side::buy ? "bids" : "asks"].push_back({{"id", place.id},
                                                                   {"qty", place.qty},
                                                                   {"price", format_price(place.price)},
                                                                   {"shown", price_json(place.shown)}});
    }
    return book;
}

Json chain_json(const std::string& root, const ChainView& view) {
    Json expiries = Json::array();
    for (const Date expiry : view.expiries) expiries.push_back(format_date(expiry));
    Json rows = Json::array();
    for (const ChainView::Row& row : view.rows) {
        rows.push_back({{"symbol", series_name(row.series)},
                        {"expiry", format_date(row.series.expiry)},
                        {"strike", format_price(row.series.strike)},
                        {"type", row.series.is_put ? "put" : "call"},
                        {"bid", price_json(row.best[Side::buy].price)},
                        {"bid_qty", row.best[Side::buy].qty},
                        {"ask", price_json(row.best[Side::sell].price)},
                        {"ask_qty", row.best[Side::sell].qty},
                        {"nbb", price_json(row.nbbo[Side::buy])},
                        {"nbo", price_json(row.nbbo[Side::sell])},
                        {"last", price_json(row.last_trade)}});
    }
    return {{"symbol", root},      {"underlying", price_json(view.underlying)},  {"expiries", std::move(expiries)},
            {"count", view.count}, {"truncated", view.rows.size() < view.count}, {"series", std::move(rows)}};
}

std::string label(std::string_view text) {
    std::string escaped;
    for (const char letter : text) escaped.append(letter == '"' || letter == '\\' ? "\\" : "") += letter;
    return escaped;
}

/// Without a `user` in the request every account passes, and so does an order that is no client's.
std::function<bool(AccountId)> user_filter(const Request& request, const OrderEntry& order_entry) {
    if (!request.query.contains("user")) return [](AccountId) { return true; };
    std::set<AccountId> wanted;
    for (const auto& account : order_entry.accounts()) {
        if (same_word(account->spec.user, request.parameter("user"))) wanted.insert(account->id);
    }
    return [wanted](AccountId id) { return wanted.contains(id); };
}

Response events_response(const OrderEntry& order_entry, const std::vector<PastEvent>& events) {
    std::vector<Report> reports;
    reports.reserve(events.size());
    for (const PastEvent& past : events) reports.push_back(order_entry.report_of(past));
    return {.write_body = [reports = std::move(reports)] {
        std::string json;
        for (const Report& report : reports) json.append(json.empty() ? "" : ",").append(to_json(report, 0));
        return "{\"events\":[" + json + "]}\n";
    }};
}

}  // namespace

std::size_t row_limit(const Request& request) {
    return request.query.contains("limit")
               ? static_cast<std::size_t>(within(parse_quantity(request.parameter("limit")), 1, 100'000))
               : 1'000;
}

Response status_view(const Request&, const OrderEntry& order_entry, Nanos now) {
    const Venue& venue = order_entry.venue();
    Json symbols = Json::array();
    std::size_t series = 0;
    std::set<SymbolId> roots;
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        if (is_series(venue, symbol)) {
            ++series;
            roots.insert(root_of(venue, symbol));
        }
    }
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        if (!is_series(venue, symbol) && (roots.contains(symbol) || order_entry.is_listed(venue.name(symbol))))
            symbols.push_back(venue.name(symbol));
    }
    Json accounts = Json::array();
    for (const auto& account : order_entry.accounts()) {
        accounts.push_back({{"port", account->spec.port_name()},
                            {"firm", account->spec.firm},
                            {"connected", account->connected},
                            {"open_orders", account->open_orders}});
    }
    return json_response({{"venue", rulebook_of(venue).name},
                          {"date", format_date(venue.date())},
                          {"time", format_time(std::max(now, venue.now()))},
                          {"symbols", symbols},
                          {"series", series},
                          {"accounts", accounts}});
}

Response book_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const Interpreter& state = order_entry.interpreter();
    const std::size_t limit = row_limit(request);
    const SymbolId symbol = named(request, "symbol", state.venue(), find_symbol).value_or(state.current_symbol());
    std::string code = is_series(state.venue(), symbol) ? cboe::code_of(symbol) : "";
    return {.write_body = [view = state.view_book(symbol, limit), code = std::move(code)] {
        Json book = book_json(view);
        if (!code.empty()) book["code"] = code;
        return dump(book) + '\n';
    }};
}

Response chain_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const Venue& venue = order_entry.venue();
    if (!rulebook_of(venue).lists_series()) throw InputError("this venue lists no options");
    const SymbolId root = root_of(
        venue, named(request, "symbol", venue, find_symbol).value_or(order_entry.interpreter().current_symbol()));
    const auto expiry =
        request.query.contains("expiry") ? std::optional(parse_date(request.parameter("expiry"))) : std::nullopt;
    return {.write_body = [name = venue.name(root), view = view_chain(venue, root, expiry, row_limit(request))] {
        return dump(chain_json(name, view)) + '\n';
    }};
}

Response orders_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const Venue& venue = order_entry.venue();
    const std::size_t limit = row_limit(request);
    const auto firm = named(request, "firm", venue, find_firm);
    const auto symbol = named(request, "symbol", venue, find_symbol);
    const auto is_of_user = user_filter(request, order_entry);
    const auto sender_of = [&](const Order& order) -> AccountId {
        const Ticket* ticket = order_entry.open_ticket_of(order.id);
        return ticket != nullptr && ticket->account != nullptr ? ticket->account->id : 0;
    };
    const auto orders = open_orders(venue, [&](const Order& order) {
        return firm.value_or(order.firm) == order.firm && symbol.value_or(order.symbol) == order.symbol &&
               (!request.query.contains("user") || is_of_user(sender_of(order)));
    });
    Json rows = Json::array();
    for (const Order* order : std::span(orders).first(std::min(limit, orders.size()))) {
        Json row{{"id", order_entry.interpreter().names().name_of(order->id)},
                 {"symbol", venue.name(order->symbol)},
                 {"side", order->side == Side::buy ? "buy" : word(order->marking)},
                 {"open", order->open},
                 {"filled", order->filled},
                 {"price", price_json(order->limit)},
                 {"type", word(order->type)},
                 {"tif", word(order->tif)},
                 {"firm", venue.name(order->firm)},
                 {"port", venue.name(order->port)},
                 {"via", word(order->via)}};
        for (const auto& [name, value] : settings_between({}, order->attributes())) row[name] = value;
        rows.push_back(std::move(row));
    }
    return json_response({{"count", orders.size()}, {"orders", rows}});
}

Response order_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const std::string name = request.path.substr(request.path.find('/', 1) + 1);
    const OrderId id = order_entry.interpreter().names().known_id(name, true);
    const auto events = order_entry.history().latest(row_limit(request), [&](const PastEvent& past) {
        const Event& event = past.event;
        if (event.kind == EventKind::alert || circumstance_of(event) == Circumstance::about_firm) return false;
        return id != 0 && (event.id == id || (event.kind == EventKind::trade && event.maker() == id));
    });
    if (events.empty() && open_order(order_entry.venue(), id) == nullptr) {
        return error_response(404, fmt::format("none of today's latest events is about an order {}; an order from a "
                                               "client goes by the venue's number for it, which GET /events shows",
                                               venuesim::quoted(name)));
    }
    return events_response(order_entry, events);
}

Response events_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const auto firm = named(request, "firm", order_entry.venue(), find_firm);
    const auto symbol = named(request, "symbol", order_entry.venue(), find_symbol);
    const auto is_of_user = user_filter(request, order_entry);
    const auto is_wanted = [&](const Party& party) {
        return (!firm || party.firm == firm) && is_of_user(party.account);
    };
    return events_response(order_entry, order_entry.history().latest(row_limit(request), [&](const PastEvent& past) {
        return symbol.value_or(past.event.symbol) == past.event.symbol && std::ranges::any_of(past.parties, is_wanted);
    }));
}

Response exposure_view(const Request& request, const OrderEntry& order_entry, Nanos) {
    const Venue& venue = order_entry.venue();
    const auto only = named(request, "firm", venue, find_firm);
    Json firms = Json::array();
    for (std::size_t number = 0; number < firm_count(venue); ++number) {
        const auto firm = static_cast<FirmId>(number);
        if (only.value_or(firm) == firm) firms.push_back(fields_json(make_risk_report(firm, venue)));
    }
    Json alerts = Json::array();
    for (const Event& alert : order_entry.recent_alerts()) {
        if (only.value_or(alert.firm()) != alert.firm()) continue;
        alerts.push_back(fields_json(make_report(alert, venue, order_entry.interpreter().names())));
        alerts.back()["time"] = format_time(alert.time);
    }
    return json_response({{"firms", firms}, {"alerts", alerts}});
}

Response live_view(const Request& request, const OrderEntry& order_entry, Nanos now) {
    const Interpreter& state = order_entry.interpreter();
    const Venue& venue = state.venue();
    const SymbolId symbol = find_symbol(venue, request.parameter("symbol")).value_or(state.current_symbol());
    const auto timeline =
        std::make_shared<Timeline>(Timeline{.scenes = {Scene{}}, .events_seen = order_entry.history().count()});
    Scene& scene = timeline->scenes.front();
    scene.set_venue(state.venue());
    TimelineStep& step = scene.steps.emplace_back(TimelineStep{.view = state.view_book(symbol, TimelineStep::depth)});
    step.view.time = std::max(now, venue.now()) / second * second;
    for (const PastEvent& past : order_entry.history().latest(events_on_page, [](const PastEvent&) { return true; }))
        step.events.push_back(order_entry.report_of(past));
    return {.write_body = [timeline] { return to_json(*timeline); }};
}

Response metrics_view(const Request&, const OrderEntry& order_entry, Nanos) {
    const Venue& venue = order_entry.venue();
    const OrderEntry::Counters& counters = order_entry.counters();
    std::string text;
    const auto declare = [&](std::string_view name, std::string_view help) {
        text += fmt::format("# HELP venuesim_{0} {1}\n# TYPE venuesim_{0} {2}\n", name, help,
                            name.ends_with("_total") ? "counter" : "gauge");
    };
    const auto add = [&](std::string_view name, std::string_view help, std::uint64_t value) {
        declare(name, help);
        text += fmt::format("venuesim_{} {}\n", name, value);
    };
    add("commands_total", "Commands carried out, moves of the clock included.", counters.commands);
    add("orders_total", "Orders accepted.", counters.orders);
    add("rejections_total", "Commands that the core rejected.", counters.rejections);
    add("trades_total", "Trades.", counters.trades);
    add("traded_shares_total", "Shares traded.", counters.shares);
    add("open_orders", "Orders that are open.", open_order_count(venue));
    add("connected_accounts", "Accounts that are logged in.",
        static_cast<std::uint64_t>(
            std::ranges::count_if(order_entry.accounts(), [](const auto& each) { return each->connected; })));
    declare("exposure_dollars", "Gross exposure.");
    for (std::size_t number = 0; number < firm_count(venue); ++number) {
        const auto firm = static_cast<FirmId>(number);
        for (const Measure measure : {Measure::open, Measure::executed}) {
            text +=
                fmt::format("venuesim_exposure_dollars{{firm=\"{}\",measure=\"{}\"}} {}\n", label(venue.name(firm)),
                            measure_words[index(measure)], format_price(clamped(exposure_of(venue, firm, measure))));
        }
    }
    return {200, text, "text/plain; version=0.0.4"};
}

}  // namespace venuesim::http

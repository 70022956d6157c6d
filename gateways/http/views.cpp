#include "gateways/http/views.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/state/find_orders.hpp"
#include "engine/state/market_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/film.hpp"
#include "text/json.hpp"

namespace venuesim::http {
namespace {

Response json_response(const Json& json) { return {200, dump(json) + '\n'}; }

/// The matching thread builds the answer, so a request may not ask for a long one.
std::size_t row_limit(const Request& request) {
    return request.query.contains("limit")
               ? static_cast<std::size_t>(within(parse_quantity(request.parameter("limit")), 1, 100'000))
               : 1'000;
}

/// The number of the name that the parameter gives; nothing if there is no such parameter.
std::optional<std::size_t> named(const Request& request, const std::string& parameter, const Names& names) {
    if (!request.query.contains(parameter)) return std::nullopt;
    const auto number = names.find(request.parameter(parameter));
    if (!number) {
        throw InputError(
            fmt::format("this venue has no {} {}", parameter, venuesim::quoted(request.parameter(parameter))));
    }
    return number;
}

Json fields_json(const Report& report) {
    Json object = Json::object();
    for (const Field& field : report.fields) object[field.key] = field.value;
    return object;
}

std::string label(std::string_view text) {
    std::string escaped;
    for (const char letter : text) escaped.append(letter == '"' || letter == '\\' ? "\\" : "") += letter;
    return escaped;
}

}  // namespace

Response status_view(const Request&, const Exchange& exchange, Nanos now) {
    const Core& core = exchange.venue().core();
    Json symbols = Json::array();
    for (std::size_t symbol = 0; symbol < core.symbol_names.size(); ++symbol) {
        if (exchange.is_listed(core.symbol_names.at(symbol))) symbols.push_back(core.symbol_names.at(symbol));
    }
    Json accounts = Json::array();
    for (const auto& account : exchange.accounts()) {
        accounts.push_back({{"port", account->spec.port_name()},
                            {"firm", account->spec.firm},
                            {"connected", account->connected},
                            {"open_orders", account->open_orders}});
    }
    return json_response({{"venue", core.rules.name},
                          {"time", format_time(std::max(now, core.now))},
                          {"symbols", symbols},
                          {"accounts", accounts}});
}

Response book_view(const Request& request, const Exchange& exchange, Nanos) {
    Core& core = exchange.venue().core();
    const std::size_t limit = row_limit(request);
    Instrument& instrument = *core.instruments[named(request, "symbol", core.symbol_names)
                                                   .value_or(index(exchange.interpreter().current_symbol()))];
    const MarketView market = view_of(core, instrument);
    Json book{{"symbol", exchange.venue().name(instrument.id)},
              {"halted", instrument.halted},
              {"nbb", price_json(market.nbbo[Side::buy])},
              {"nbo", price_json(market.nbbo[Side::sell])},
              {"lower_band", price_json(market.band[Side::sell])},
              {"upper_band", price_json(market.band[Side::buy])},
              {"truncated", false}};
    for (const Side side : both_sides) {
        Json rows = Json::array();
        Slice* slice = instrument.book[side].first();
        for (; slice != nullptr && rows.size() < limit; slice = instrument.book[side].after(*slice)) {
            rows.push_back({{"id", exchange.interpreter().names().name_of(owner_of(*slice).id)},
                            {"qty", slice->qty},
                            {"price", format_price(slice->level->price)},
                            {"shown", price_json(shown_price(*slice))}});
        }
        if (slice != nullptr) book["truncated"] = true;
        book[side == Side::buy ? "bids" : "asks"] = std::move(rows);
    }
    return json_response(book);
}

Response orders_view(const Request& request, const Exchange& exchange, Nanos) {
    const Venue& venue = exchange.venue();
    const Core& core = venue.core();
    const std::size_t limit = row_limit(request);
    const auto firm = named(request, "firm", core.firm_names);
    const auto symbol = named(request, "symbol", core.symbol_names);
    const auto orders = select_orders(core, [&](const Order& order) {
        return firm.value_or(index(order.firm)) == index(order.firm) &&
               symbol.value_or(index(order.symbol)) == index(order.symbol);
    });
    Json rows = Json::array();
    for (const LiveOrder* order : std::span(orders).first(std::min(limit, orders.size()))) {
        Json row{{"id", exchange.interpreter().names().name_of(order->id)},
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

Response exposure_view(const Request& request, const Exchange& exchange, Nanos) {
    const Venue& venue = exchange.venue();
    const auto only = named(request, "firm", venue.core().firm_names);
    Json firms = Json::array();
    for (std::size_t firm = only.value_or(0); firm < (only ? *only + 1 : venue.core().firms.size()); ++firm) {
        firms.push_back(fields_json(make_risk_report(static_cast<FirmId>(firm), venue)));
    }
    Json alerts = Json::array();
    for (const Event& alert : exchange.recent_alerts()) {
        if (only.value_or(alert.other) != alert.other) continue;
        alerts.push_back(fields_json(make_report(alert, venue, exchange.interpreter().names())));
        alerts.back()["time"] = format_time(alert.time);
    }
    return json_response({{"firms", firms}, {"alerts", alerts}});
}

Response live_view(const Request& request, const Exchange& exchange, Nanos now) {
    const Interpreter& state = exchange.interpreter();
    const Core& core = state.venue().core();
    const std::size_t symbol =
        core.symbol_names.find(request.parameter("symbol")).value_or(index(state.current_symbol()));
    const auto film = std::make_shared<Film>(Film{.scenes = {Scene{}}, .events_seen = exchange.events_seen()});
    Scene& scene = film->scenes.front();
    scene.set_venue(state.venue());
    FilmStep& step = scene.steps.emplace_back(
        FilmStep{.view = take_snapshot(state, static_cast<SymbolId>(symbol), FilmStep::depth)});
    step.view.time = std::max(now, core.now) / second * second;
    for (const Event& event : exchange.latest_events()) {
        step.events.push_back(make_report(event, state.venue(), state.names()));
    }
    return {.write_body = [film] { return to_json(*film); }};
}

Response metrics_view(const Request&, const Exchange& exchange, Nanos) {
    const Core& core = exchange.venue().core();
    const Exchange::Counters& counters = exchange.counters();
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
    add("open_orders", "Orders that are open.", core.orders.size());
    add("connected_accounts", "Accounts that are logged in.",
        static_cast<std::uint64_t>(
            std::ranges::count_if(exchange.accounts(), [](const auto& each) { return each->connected; })));
    declare("exposure_dollars", "Gross exposure.");
    for (std::size_t firm = 0; firm < core.firms.size(); ++firm) {
        for (const Measure measure : {Measure::open, Measure::executed}) {
            text += fmt::format("venuesim_exposure_dollars{{firm=\"{}\",measure=\"{}\"}} {}\n",
                                label(core.firm_names.at(firm)), measure_words[index(measure)],
                                format_price(clamped(core.firms[firm].risk.ledger.exposure(measure))));
        }
    }
    return {200, text, "text/plain; version=0.0.4"};
}

}  // namespace venuesim::http

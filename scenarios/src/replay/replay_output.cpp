#include "scenarios/src/replay/replay_output.hpp"

#include <fmt/core.h>

#include "engine/commands/book_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/escaping.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

constexpr std::size_t depth_levels = 10;

Json seconds_or_null(std::optional<Nanos> duration) {
    return duration ? Json(fmt::format("{}.{:09}", *duration / second, *duration % second)) : Json();
}

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

Json money_json(std::optional<Millionths> money) { return money ? Json(format_millionths(*money)) : Json(); }

Json date_json(const Outcomes& own, std::size_t day) {
    return day < own.days.size() && own.days[day] != 0 ? Json(format_date(own.days[day])) : Json();
}

std::string markout_name(std::size_t delay) { return fmt::format("{}s", markout_delays.at(delay) / second); }

/// Over all the symbol's orders, these add up to its position.
void add_money(Json& json, const OrderOutcome& order, const Outcomes& own) {
    const auto position = own.positions.find(order.symbol);
    const Millionths mark = position != own.positions.end() ? position->second.mark.value_or(0) : 0;
    const Quantity sign = order.side == Side::buy ? 1 : -1;
    const Millionths gain = (mark * order.filled - order.value * millionths_a_unit) * sign;
    json["date"] = date_json(own, order.day);
    json["position"] = order.filled * sign;
    json["realized"] = money_json(order.realized);
    json["unrealized"] = money_json(gain - order.realized);
    json["fees"] = money_json(order.fees);
    json["pnl"] = money_json(gain - order.fees);
}

Json describe(const OrderOutcome& order) {
    const Explanation rule = order.rule.value_or(Explanation{});
    const bool has_midpoint = exists(order.doubled_midpoint);
    return {{"id", order.id},
            {"symbol", order.symbol},
            {"side", word(order.side)},
            {"qty", order.qty},
            {"price", price_json(order.price)},
            {"arrived", format_time(order.arrived)},
            {"status", order.status},
            {"filled", order.filled},
            {"average_price", price_json(order.average_price())},
            {"arrival_midpoint", price_json(has_midpoint ? order.doubled_midpoint / 2 : no_price)},
            {"slippage", price_json(order.slippage())},
            {"shares_ahead", order.first_place ? Json(order.first_place->shares) : Json()},
            {"orders_ahead", order.first_place ? Json(order.first_place->orders) : Json()},
            {"shares_ahead_at_end", order.last_place ? Json(order.last_place->shares) : Json()},
            {"time_to_first_fill", seconds_or_null(order.time_to_first_fill)},
            {"time_to_fill", seconds_or_null(order.time_to_fill)},
            {"reason", text_or_null(order.reason)},
            {"rule", text_or_null(rule.citation)},
            {"why", text_or_null(rule.why)},
            {"standing", order.rule ? Json(word(rule.standing)) : Json()}};
}

Json describe(const OrderOutcome& order, const Markouts& markouts, const Outcomes& own) {
    Json json = describe(order);
    add_money(json, order, own);
    for (std::size_t delay = 0; delay < markouts.size(); ++delay)
        json["markout_" + markout_name(delay)] = money_json(markouts.at(delay));
    return json;
}

Json describe_orders(const Outcomes& own) {
    std::vector<std::vector<const OwnFill*>> fills(own.orders.size());
    for (const OwnFill& fill : own.fills) fills[fill.order].push_back(&fill);
    Json orders = Json::array();
    for (std::size_t place = 0; place < own.orders.size(); ++place)
        orders.push_back(describe(own.orders[place], mean_markouts(fills[place]), own));
    return orders;
}

void add_outcomes(Json& json, const Outcomes& own) {
    for (const char* list : {"positions", "fills", "orders", "rejections"}) json[list] = Json::array();
    for (const auto& [symbol, position] : own.positions) {
        if (!position.has_orders) continue;
        json["positions"].push_back({{"symbol", symbol},
                                     {"position", position.shares()},
                                     {"realized", money_json(position.realized())},
                                     {"unrealized", money_json(position.unrealized())},
                                     {"fees", money_json(position.fees())},
                                     {"pnl", money_json(position.pnl())},
                                     {"mark", money_json(position.mark)}});
    }
    for (const OwnFill& fill : own.fills) {
        Json markouts;
        for (std::size_t delay = 0; delay < fill.markouts.size(); ++delay)
            markouts[markout_name(delay)] = money_json(fill.markouts.at(delay));
        json["fills"].push_back({{"id", fill.id},
                                 {"qty", fill.qty},
                                 {"price", format_price(fill.price)},
                                 {"time", format_time(fill.time)},
                                 {"symbol", fill.symbol},
                                 {"side", word(fill.side)},
                                 {"liquidity", fill.liquidity},
                                 {"date", date_json(own, fill.day)},
                                 {"fee", money_json(fill.fee)},
                                 {"markouts", markouts}});
    }
    json["orders"] = describe_orders(own);
    for (const auto& [reason, rule, count] : own.rejections) {
        json["rejections"].push_back({{"reason", reason},
                                      {"rule", rule.citation},
                                      {"rule_name", rule.name},
                                      {"count", count},
                                      {"standing", word(rule.standing)}});
    }
}

}  // namespace

std::string to_json(const ReplayReport& report) {
    Json json = Json::object();
    if (report.own) add_outcomes(json, *report.own);
    json.update({{"messages", report.messages},
                 {"quotes", report.quotes},
                 {"executions", report.executions},
                 {"agreed", report.agreed},
                 {"unscored", report.unscored},
                 {"unknown_orders", report.unknown_orders},
                 {"resting", report.resting},
                 {"warnings", report.warnings},
                 {"disagreements", Json::array()}});
    for (const Disagreement& each : report.disagreements) {
        json["disagreements"].push_back({{"file", each.file},
                                         {"position", each.position},
                                         {"time", format_time(each.time)},
                                         {"symbol", each.symbol},
                                         {"side", word(each.side)},
                                         {"qty", each.qty},
                                         {"recorded", each.recorded},
                                         {"recorded_price", format_price(each.recorded_price)},
                                         {"chosen", each.chosen},
                                         {"chosen_price", format_price(each.chosen_price)}});
    }
    if (!report.own) return dump(json);
    std::string text = dump(json);
    text.back() = ',';
    text += "\"events\":[";
    for (const auto& [event, line] : report.own->events) {
        text += (text.ends_with('[') ? "" : ",") + to_json(event, line);
    }
    return text + "]}";
}

std::string to_csv(const Outcomes& outcomes) {
    std::string csv;
    const Json blank = describe({}, {}, {});
    for (const auto& [key, value] : blank.items()) csv += key + ',';
    for (const Json& order : describe_orders(outcomes)) {
        csv.back() = '\n';
        for (const Json& value : order) csv += (value.is_null() ? "" : csv_cell(as_text(value))) + ',';
    }
    csv.pop_back();
    return csv;
}

std::string results_json(const ReplayReport& report) {
    constexpr std::size_t most_rows = 5'000;
    Json json{{"warnings", report.warnings},
              {"messages", report.messages},
              {"executions", report.executions},
              {"agreed", report.agreed}};
    static const Outcomes nothing;
    const Outcomes& own = report.own ? *report.own : nothing;
    add_outcomes(json, own);
    json["order_count"] = own.orders.size();
    json["fill_count"] = own.fills.size();
    for (const char* list : {"orders", "fills"}) {
        Json& rows = json[list];
        if (rows.size() > most_rows) rows.erase(rows.begin() + most_rows, rows.end());
        for (std::size_t place = 0; place < rows.size(); ++place)
            rows[place]["day"] = list[0] == 'o' ? own.orders[place].day : own.fills[place].day;
    }
    for (Json& position : json["positions"]) {
        position["samples"] = Json::array();
        for (const auto& [day, time, mark, shares, pnl] : own.positions.at(position["symbol"]).samples())
            position["samples"].push_back({day, time / millisecond, money_json(mark), shares, money_json(pnl)});
    }
    json["days"] = Json::array();
    for (std::size_t day = 0; day < own.days.size(); ++day) json["days"].push_back(date_json(own, day));
    return dump(json);
}

Markouts mean_markouts(std::span<const OwnFill* const> fills) {
    Markouts means;
    for (std::size_t delay = 0; delay < means.size(); ++delay) {
        Millionths total = 0;
        Quantity shares = 0;
        for (const OwnFill* fill : fills) {
            total += fill->markouts.at(delay).value_or(0) * fill->qty;
            shares += fill->markouts.at(delay) ? fill->qty : 0;
        }
        if (shares > 0) means.at(delay) = total / shares;
    }
    return means;
}

std::string depth_header() {
    std::string header = "position,time,symbol";
    for (const char* side : {"bid", "ask"}) {
        for (std::size_t level = 0; level < depth_levels; ++level) {
            header += fmt::format(",{0}_px_{1:02},{0}_sz_{1:02},{0}_ct_{1:02}", side, level);
        }
    }
    return header;
}

std::string depth_row(const ReplayStep& step, const Venue& venue) {
    std::string row =
        fmt::format("{},{},{}", step.position, format_time(venue.now()), csv_cell(venue.name(step.symbol)));
    for (const Side side : both_sides) {
        const auto levels = displayed_levels(venue, step.symbol, side, depth_levels);
        for (const auto& [price, shares, orders] : levels)
            row += fmt::format(",{},{},{}", format_price(price), shares, orders);
        for (std::size_t shown = levels.size(); shown < depth_levels; ++shown) row += ",,0,0";
    }
    return row;
}

}  // namespace venuesim

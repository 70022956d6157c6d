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

void add_outcomes(Json& json, const Outcomes& own) {
    for (const char* list : {"fills", "orders", "rejections"}) json[list] = Json::array();
    for (const OwnFill& fill : own.fills) {
        json["fills"].push_back({{"id", fill.id},
                                 {"qty", fill.qty},
                                 {"price", format_price(fill.price)},
                                 {"time", format_time(fill.time)},
                                 {"symbol", fill.symbol},
                                 {"side", word(fill.side)},
                                 {"liquidity", fill.liquidity}});
    }
    for (const OrderOutcome& order : own.orders) json["orders"].push_back(describe(order));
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
    Json json{{"messages", report.messages}, {"quotes", report.quotes},     {"executions", report.executions},
              {"agreed", report.agreed},     {"unscored", report.unscored}, {"unknown_orders", report.unknown_orders},
              {"resting", report.resting},   {"warnings", report.warnings}, {"disagreements", Json::array()}};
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
    add_outcomes(json, *report.own);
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
    const Json blank = describe(OrderOutcome{});
    for (const auto& [key, value] : blank.items()) csv += key + ',';
    for (const OrderOutcome& order : outcomes.orders) {
        csv.back() = '\n';
        for (const Json& value : describe(order)) csv += (value.is_null() ? "" : csv_cell(as_text(value))) + ',';
    }
    csv.pop_back();
    return csv;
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

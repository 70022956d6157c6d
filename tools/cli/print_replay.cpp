#include "tools/cli/print_replay.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

using Cells = std::vector<std::string>;

void print_table(const std::vector<Cells>& rows) {
    if (rows.size() == 1) return;
    std::vector<std::size_t> widths(rows.front().size());
    for (const Cells& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], row[column].size());
        }
    }
    for (const Cells& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            line += fmt::format("{:<{}}  ", row[column], widths[column]);
        }
        line.erase(line.find_last_not_of(' ') + 1);
        print_line(&row == &rows.front() ? styled(line, Style::bold) : line);
    }
    print_line();
}

std::string price_or_dash(Price price) { return exists(price) ? format_price(price) : "-"; }

Cells row_of(const OrderOutcome& order) {
    const Nanos wait = order.time_to_fill.value_or(0);
    return {order.id,
            format_time(order.arrived),
            fmt::format("{} {} {}", word(order.side), order.qty, order.symbol),
            price_or_dash(order.price),
            order.first_place ? std::to_string(order.first_place->shares) : "-",
            std::to_string(order.filled),
            price_or_dash(order.average_price()),
            price_or_dash(order.slippage()),
            order.time_to_fill ? fmt::format("{}.{:03}s", wait / second, wait % second / millisecond) : "-",
            order.reason.empty() ? std::string(order.status) : fmt::format("{}: {}", order.status, order.reason)};
}

void print_outcomes(const Outcomes& own, bool explain) {
    for (const auto& [event, line] : explain ? std::span(own.events) : std::span(own.events).first(0)) {
        print_line(format_time(event.time) + " " + to_text(event));
        if (event.explanation) {
            print_line(fmt::format("      {}: {}", styled(marked_citation(*event.explanation), Style::cyan),
                                   event.explanation->why));
        }
    }
    if (explain) print_line();
    std::vector<Cells> fills{{"Fill", "Time", "Shares", "Price", "Liquidity"}};
    for (const OwnFill& fill : own.fills) {
        fills.push_back({fill.id, format_time(fill.time), std::to_string(fill.qty), format_price(fill.price),
                         std::string(fill.liquidity)});
    }
    print_table(fills);
    std::vector<Cells> orders{
        {"Order", "Arrived", "Terms", "Limit", "Ahead", "Filled", "Average", "Slippage", "To fill", "Status"}};
    std::ranges::transform(own.orders, std::back_inserter(orders), row_of);
    print_table(orders);
    std::vector<Cells> rejections{{"Rejected", "Reason", "Rule", "For example"}};
    for (const auto& [reason, rule, count] : own.rejections) {
        rejections.push_back({with_commas(count), std::string(reason), marked_citation(rule), rule.why});
    }
    print_table(rejections);
}

}  // namespace

void print_replay(const ReplayReport& report, bool explain) {
    for (const Disagreement& each : report.disagreements) {
        print_line(fmt::format(
            "{}:{}: {} {}: the exchange filled {} of {} order {} at {}; the core chose order {} at {}", each.file,
            each.position, format_time(each.time), each.symbol, each.qty, word(each.side), each.recorded,
            format_price(each.recorded_price), each.chosen, format_price(each.chosen_price)));
    }
    if (const std::uint64_t unlisted = report.executions - report.agreed - report.disagreements.size(); unlisted > 0) {
        print_line(fmt::format("... and {} more", with_commas(unlisted)));
    }
    if (report.own) print_outcomes(*report.own, explain);
    print_line(fmt::format("{} messages{}; {} orders rest at the end", with_commas(report.messages),
                           report.quotes > 0 ? " and " + with_commas(report.quotes) + " quotes" : "",
                           with_commas(report.resting)));
    if (report.unknown_orders + report.unscored > 0) {
        print_line(fmt::format("{} messages name an order whose entry is not in the file; {} executions are not scored",
                               with_commas(report.unknown_orders), with_commas(report.unscored)));
    }
    print_line(styled(fmt::format("{} of {} executions agree with the exchange", with_commas(report.agreed),
                                  with_commas(report.executions)),
                      Style::bold));
}

}  // namespace venuesim::cli

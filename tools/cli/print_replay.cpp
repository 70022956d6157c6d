#include "tools/cli/print_replay.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/replay/replay_output.hpp"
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

Cells row_of(const OrderOutcome& order, const std::string& arrived) {
    const Nanos wait = order.time_to_fill.value_or(0);
    return {order.id,
            arrived,
            fmt::format("{} {} {}", word(order.side), order.qty, order.symbol),
            price_or_dash(order.price),
            order.first_place ? std::to_string(order.first_place->shares) : "-",
            std::to_string(order.filled),
            price_or_dash(order.average_price()),
            price_or_dash(order.slippage()),
            order.time_to_fill ? fmt::format("{}.{:03}s", wait / second, wait % second / millisecond) : "-",
            order.reason.empty() ? std::string(order.status) : fmt::format("{}: {}", order.status, order.reason)};
}

void add_markouts(Cells& cells, const Markouts& markouts) {
    for (const std::optional<Millionths>& markout : markouts)
        cells.push_back(markout ? format_millionths(*markout) : "-");
}

void print_positions(const Outcomes& own) {
    std::map<std::string, std::vector<const OwnFill*>> fills;
    for (const OwnFill& fill : own.fills) fills[fill.symbol].push_back(&fill);
    std::vector<Cells> rows{
        {"Symbol", "Position", "Realized", "Unrealized", "Fees", "P&L", "Markout 1s", "10s", "60s"}};
    Millionths total = 0;
    for (const auto& [symbol, position] : own.positions) {
        if (!position.has_orders) continue;
        rows.push_back({symbol, std::to_string(position.shares()), format_millionths(position.realized()),
                        format_millionths(position.unrealized()), format_millionths(position.fees()),
                        format_millionths(position.pnl())});
        add_markouts(rows.back(), mean_markouts(fills[symbol]));
        total += position.pnl();
    }
    if (rows.size() > 2) rows.push_back({"All", "", "", "", "", format_millionths(total)});
    print_table(rows);
}

/// With the date, if there are several days.
std::string when(const Outcomes& own, std::size_t day, Nanos time) {
    if (own.days.size() == 1) return format_time(time);
    return fmt::format("{} {}", own.days[day] != 0 ? format_date(own.days[day]) : fmt::format("day {}", day + 1),
                       format_time(time));
}

void print_outcomes(const Outcomes& own, bool explain) {
    print_positions(own);
    for (const auto& [event, line] : explain ? std::span(own.events) : std::span(own.events).first(0)) {
        print_line(format_time(event.time) + " " + to_text(event));
        if (event.explanation) {
            print_line(fmt::format("      {}: {}", styled(marked_citation(*event.explanation), Style::cyan),
                                   event.explanation->why));
        }
    }
    if (explain) print_line();
    std::vector<Cells> fills{{"Fill", "Time", "Shares", "Price", "Liquidity", "Fee", "Markout 1s", "10s", "60s"}};
    for (const OwnFill& fill : own.fills) {
        fills.push_back({fill.id, when(own, fill.day, fill.time), std::to_string(fill.qty), format_price(fill.price),
                         std::string(fill.liquidity), format_millionths(fill.fee)});
        add_markouts(fills.back(), fill.markouts);
    }
    print_table(fills);
    std::vector<Cells> orders{
        {"Order", "Arrived", "Terms", "Limit", "Ahead", "Filled", "Average", "Slippage", "To fill", "Status"}};
    for (const OrderOutcome& order : own.orders) orders.push_back(row_of(order, when(own, order.day, order.arrived)));
    print_table(orders);
    std::vector<Cells> rejections{{"Rejected", "Reason", "Rule", "For example"}};
    for (const auto& [reason, rule, count] : own.rejections) {
        rejections.push_back({with_commas(count), std::string(reason), marked_citation(rule), rule.why});
    }
    print_table(rejections);
}

}  // namespace

void print_replay(const ReplayReport& report, bool explain) {
    if (report.own) print_outcomes(*report.own, explain);
    for (const Disagreement& each : report.disagreements) {
        print_line(fmt::format(
            "{}:{}: {} {}: the exchange filled {} of {} order {} at {}; the core chose order {} at {}", each.file,
            each.position, format_time(each.time), each.symbol, each.qty, word(each.side), each.recorded,
            format_price(each.recorded_price), each.chosen, format_price(each.chosen_price)));
    }
    if (const std::uint64_t unlisted = report.executions - report.agreed - report.disagreements.size(); unlisted > 0) {
        print_line(fmt::format("... and {} more", with_commas(unlisted)));
    }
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

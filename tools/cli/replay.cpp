#include "scenarios/replay.hpp"

#include <fmt/core.h>

#include "orders/units.hpp"
#include "orders/words.hpp"
#include "text/json.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

void print_json(const ReplayReport& report) {
    Json disagreements = Json::array();
    for (const Disagreement& each : report.disagreements) {
        disagreements.push_back({{"file", each.file},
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
    print_line(dump({{"messages", report.messages},
                     {"executions", report.executions},
                     {"agreed", report.agreed},
                     {"unscored", report.unscored},
                     {"unknown_orders", report.unknown_orders},
                     {"resting", report.resting},
                     {"disagreements", disagreements}}));
}

void print_text(const ReplayReport& report) {
    for (const Disagreement& each : report.disagreements) {
        print_line(fmt::format(
            "{}:{}: {} {}: the exchange filled {} of {} order {} at {}; the core chose order {} at {}", each.file,
            each.position, format_time(each.time), each.symbol, each.qty, word(each.side), each.recorded,
            format_price(each.recorded_price), each.chosen, format_price(each.chosen_price)));
    }
    if (const std::uint64_t unlisted = report.executions - report.agreed - report.disagreements.size(); unlisted > 0) {
        print_line(fmt::format("... and {} more", with_commas(unlisted)));
    }
    print_line(fmt::format("{} messages; {} orders rest at the end", with_commas(report.messages),
                           with_commas(report.resting)));
    if (report.unknown_orders + report.unscored > 0) {
        print_line(fmt::format("{} messages name an order whose entry is not in the file; {} executions are not scored",
                               with_commas(report.unknown_orders), with_commas(report.unscored)));
    }
    print_line(styled(fmt::format("{} of {} executions agree with the exchange", with_commas(report.agreed),
                                  with_commas(report.executions)),
                      Style::bold));
}

}  // namespace

int replay(const ReplayCommandOptions& options) {
    ReplayOptions how{.rank_by_reference = options.rank == "reference"};
    for (const std::string_view symbol : split(options.symbols, ',')) how.symbols.emplace_back(symbol);
    ReplayReport report;
    for (const std::string& file : options.files) {
        Input input(file);
        venuesim::replay(input, how, report);
    }
    options.format == "json" ? print_json(report) : print_text(report);
    return exit_success;
}

}  // namespace venuesim::cli

#include "scenarios/src/replay/replay.hpp"

#include <fstream>

#include <fmt/core.h>

#include "gateways/explorer/page.hpp"
#include "gateways/explorer/timeline.hpp"
#include "gateways/fix/order_log.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/generators/generated_day.hpp"
#include "scenarios/src/replay/replay_days.hpp"
#include "scenarios/src/replay/replay_output.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/print_replay.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::int64_t demo_messages = 200'000;
constexpr std::string_view demo_orders = R"(time,id,side,quantity,price,attributes
09:35:00,join,buy,200,99.90,
09:40:00,take,buy,300,105.00,tif=ioc
10:00:00,middle,sell,100,,peg=midpoint
11:00:00,patient,buy,100,99.50,
12:00:00,typo,buy,100,1000.00,
15:00:00,close,sell,500,,tif=close
)";

std::optional<OwnOrders> orders_for(const ReplayCommandOptions& options) {
    if (!options.with.empty()) return fix::read_orders_or_log(options.with);
    if (!options.demo) return std::nullopt;
    Input input("the demo's orders", demo_orders);
    if (options.format == "text") {
        print_line(fmt::format("A generated day in XYZ, with this blotter:\n\n{}", demo_orders));
    }
    return read_own_orders(input);
}

ReplayOptions settings_of(const ReplayCommandOptions& options) {
    ReplayOptions how = parse_replay_options(options.rank, options.from, options.to, options.latency);
    how.venue = options.venue;
    how.fees = options.fees;
    try {
        parse_fees(options.fees);
    } catch (const InputError& error) {
        throw InputError(std::string("--fees: ") + error.what());
    }
    if (!options.fees.empty() && options.with.empty() && !options.demo)
        throw InputError("--fees is for your orders, so it needs --with");
    if (options.demo && !options.files.empty()) {
        throw InputError("--demo takes the place of a recording; give one or the other");
    }
    if (options.format == "csv" && options.with.empty() && !options.demo) {
        throw InputError("--format csv lists your orders, so it needs --with");
    }
    return how;
}

}  // namespace

int replay(const ReplayCommandOptions& options) {
    ReplayOptions how = settings_of(options);
    const std::optional<OwnOrders> orders = orders_for(options);
    const std::vector<DayFiles> days =
        options.demo ? std::vector<DayFiles>() : sort_into_days(options.files, options.quotes);
    const std::vector<std::string> symbols = list_of(options.symbols);
    if (orders) how.orders = &*orders;
    std::ofstream depth;
    if (!options.depth.empty()) {
        depth.open(options.depth);
        if (!(depth << depth_header() << '\n')) throw PlacedError(options.depth, 0, 0, "cannot write");
    }
    Timeline timeline;
    if (depth.is_open() || !options.html.empty()) {
        how.on_step = [&](const ReplayStep& step, const Interpreter& state) {
            if (!options.html.empty()) add_replay_step(step, state, timeline);
            if (depth.is_open() && step.record != nullptr && step.record->kind != Record::Kind::quote) {
                depth << depth_row(step, state.venue()) << '\n';
            }
        };
    }
    how.on_day = [&](const std::string& name) { timeline.scenes.push_back({name}); };
    ReplayReport report;
    {
        ProgressBar bar;
        how.on_progress = [&](std::uint64_t messages, int done) {
            bar.show(done, with_commas(messages) + " messages");
        };
        const auto generate = [] { return generate_day(1, {"XYZ"}, demo_messages); };
        report =
            options.demo ? replay_made_day("a generated day", generate, symbols, how) : replay_days(days, symbols, how);
    }
    if (depth.is_open() && !depth.flush()) throw PlacedError(options.depth, 0, 0, "cannot write");

    if (!options.html.empty()) write_file(options.html, report_page(to_json(timeline), "null", results_json(report)));

    for (const std::string& warning : report.warnings) print_notice("warning: " + warning);
    if (options.format == "text") {
        print_replay(report, options.explain);
    } else {
        print_line(options.format == "csv" && report.own ? to_csv(*report.own) : to_json(report));
    }
    return exit_success;
}

}  // namespace venuesim::cli

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "gateways/explorer/page.hpp"
#include "gateways/explorer/timeline.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/checking/auditor.hpp"
#include "scenarios/src/language/mistakes.hpp"
#include "scenarios/src/language/script.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::size_t largest_for_page = 64U << 20U;

constexpr std::string_view example = R"(scenario a buy takes the cheaper of two sells first
sell s1 100 @ 10.02
sell s2 100 @ 10.01
buy b1 150 @ 10.02
book
)";

void warn_of_slip(const Statement& statement, std::size_t line) {
    const std::string warning = likely_slip(statement);
    if (warning.empty()) return;
    std::fflush(stdout);
    print_notice(fmt::format("warning: line {}: {}", line, warning));
}

/// Each command, with its events under it.
class TextPrinter final : public ScriptListener {
public:
    explicit TextPrinter(bool explain) : explain_(explain) {}

    void on_scenario(const std::string& title, std::size_t) override {
        if (std::exchange(started_, true)) print_line();
        if (!title.empty()) print_line(styled("scenario " + title, Style::bold));
    }

    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter&) override {
        print_line(to_string(statement));
        warn_of_slip(statement, line);
        std::map<std::string, std::string> last_imbalance;
        for (const Report& report : reports) {
            // An imbalance message repeats every second, which would bury everything else.
            if (report.kind == "imbalance" &&
                std::exchange(last_imbalance[report.symbol], to_text(report)) == to_text(report)) {
                continue;
            }
            print_event(report, explain_);
        }
    }

private:
    bool explain_;
    bool started_ = false;
};

/// One event a line.
class DataPrinter final : public ScriptListener {
public:
    explicit DataPrinter(bool csv) : csv_(csv) {
        if (csv) print_line(csv_header());
    }

    void on_scenario(const std::string& title, std::size_t) override { title_ = title; }

    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter&) override {
        warn_of_slip(statement, line);
        for (const Report& report : reports) print_line(csv_ ? to_csv(report, title_, line) : to_json(report, line));
    }

private:
    bool csv_;
    std::string title_;
};

}  // namespace

int run(const RunOptions& options) {
    if (!options.venue.empty()) load_rulebook(options.venue);  // So that a fault in it is not blamed on a file.
    std::unique_ptr<ScriptListener> printer;
    if (options.format == "text") {
        printer = std::make_unique<TextPrinter>(options.explain);
    } else {
        printer = std::make_unique<DataPrinter>(options.format == "csv");
    }
    Timeline timeline;
    for (const std::string& file : options.files) {
        Input input(file);
        if (!options.html.empty()) {  // A pipe can be read only once, so both runs work from memory.
            const std::string_view bytes = input.peek(largest_for_page + 1);
            if (bytes.size() > largest_for_page) {
                throw PlacedError(input.name(), 0, 0, "--html takes files of 64 MiB at most");
            }
            Input copy(input.name(), bytes);
            add_script(copy, options.venue, timeline);
        }
        CheckingListener checker(input.name(), options.venue, printer.get());
        checker.check_snapshots();
        try {
            run_script(input, options.venue, options.check ? checker : *printer);
        } catch (const InvariantBroken& fault) {
            std::fflush(stdout);
            print_notice(fault.what());
            return exit_failed;
        }
    }
    if (!options.html.empty()) write_file(options.html, report_page(to_json(timeline)));
    return exit_success;
}

int run_example() {
    Input input("example", example);
    TextPrinter printer(true);
    run_script(input, {}, printer);
    print_line();
    print_line("Next: 'venuesim explore' shows this in a web page with lessons, and 'venuesim --help' lists the rest.");
    return exit_success;
}

}  // namespace venuesim::cli

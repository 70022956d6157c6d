#include <algorithm>
#include <utility>

#include "orders/words.hpp"
#include "scenarios/invariants.hpp"
#include "scenarios/rulebook_file.hpp"
#include "scenarios/script.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::string_view example = R"(scenario a routable peg trades inside its collar, and no further
venue psx
quote NYSE 100@10.00 100@11.00
sell s1 100 @ 10.05
buy b1 200 @ 10.75 peg=primary offset=0.56 route=scan
)";

/// Each command, with its events under it.
class TextPrinter final : public ScriptListener {
public:
    explicit TextPrinter(bool explain) : explain_(explain) {}

    void on_scenario(const std::string& title, std::size_t) override {
        if (std::exchange(started_, true)) print_line();
        if (!title.empty()) print_line(styled("scenario " + title, Style::bold));
    }

    void on_command(const Statement& statement, std::size_t, std::vector<Report> reports, const Interpreter&) override {
        print_line(to_string(statement));
        std::map<std::string, std::string> last_imbalance;
        for (const Report& report : reports) {
            // An imbalance message repeats every second, which would bury everything else.
            if (report.kind == "imbalance" &&
                std::exchange(last_imbalance[report.symbol], to_text(report)) == to_text(report)) {
                continue;
            }
            const bool is_refusal = report.kind == "rejected" || report.kind == "cancelled";
            const Style style = is_refusal ? Style::red : is_outcome(report.kind) ? Style::green : Style::faint;
            print_line(styled("  > " + to_text(report), style));
            if (!explain_ || !report.explanation) continue;
            print_line("      " + styled(report.explanation->citation + ":", Style::cyan) + " " +
                       report.explanation->why);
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

    void on_command(const Statement&, std::size_t line, std::vector<Report> reports, const Interpreter&) override {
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
    for (const std::string& file : options.files) {
        Input input(file);
        CheckingListener checker(input.name(), options.venue, printer.get());
        try {
            run_script(input, options.venue, options.check ? checker : *printer);
        } catch (const InvariantBroken& fault) {
            std::fflush(stdout);
            print_notice(fault.what());
            return exit_failed;
        }
    }
    return exit_success;
}

int run_example() {
    Input input("example", example);
    TextPrinter printer(true);
    run_script(input, {}, printer);
    print_line();
    print_line(
        "Next: 'venuesim run --explain FILE' runs a scenario like this one, and 'venuesim --help' lists the rest.");
    return exit_success;
}

}  // namespace venuesim::cli

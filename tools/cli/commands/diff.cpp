#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "scenarios/src/language/script.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/scenario_files.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

/// Hears the script run under the first rulebook, and keeps a second in step with it.
class Comparer final : public ScriptListener {
public:
    explicit Comparer(const std::vector<std::string>& venues) : venues_(venues) {}

    void compare(const std::string& path) {
        Input input(path);
        file_ = input.name();
        run_script(input, venues_.front(), *this);
    }

    void on_scenario(const std::string&, std::size_t) override {
        other_ = Interpreter(InterpreterOptions{venues_[1], {}});
    }

    void on_command(const Statement& statement, std::size_t line, std::vector<Report> first,
                    const Interpreter&) override {
        const std::vector<Report> other = other_.execute(statement);
        ++commands;
        const auto [first_parts, other_parts] = std::ranges::mismatch(first, other, {}, to_text, to_text);
        if (first_parts == first.end() && other_parts == other.end()) return;
        ++differences;
        print_line(styled(fmt::format("{}:{}: {}", file_, line, to_string(statement)), Style::bold));
        print_side(venues_[0], {first_parts, first.end()}, Style::red);
        print_side(venues_[1], {other_parts, other.end()}, Style::green);
        print_line();
    }

    std::uint64_t commands = 0;
    std::uint64_t differences = 0;

private:
    static void print_side(const std::string& venue, std::span<const Report> reports, Style style) {
        print_line("  " + venue);
        if (reports.empty()) print_line(styled("    nothing more", Style::faint));
        for (const Report& report : reports) {
            print_line(styled("    > " + to_text(report), style));
            if (const auto& rule = report.explanation) {
                print_line(fmt::format("        {} ({}): {}", styled(marked_citation(*rule), Style::cyan), rule->name,
                                       rule->why));
            }
        }
    }

    std::string file_;
    const std::vector<std::string>& venues_;
    Interpreter other_;
};

}  // namespace

int diff(const DiffOptions& options) {
    if (options.venues.size() != 2) throw InputError("name two rulebooks, as in: --venue psx --venue nyse");
    for (const std::string& venue : options.venues) load_rulebook(venue);
    const std::vector<std::string> files = files_under(options.paths);
    if (files.empty()) throw InputError("there is no scenario in the given folders");
    Comparer comparer(options.venues);
    bool has_errors = false;
    for (const std::string& file : files) {
        try {
            comparer.compare(file);
        } catch (const InputError& error) {
            if (files.size() == 1) throw;
            std::fflush(stdout);
            print_notice(error.what());
            has_errors = true;
        }
    }
    print_line(fmt::format("{} and {} part at {} of {} commands", options.venues[0], options.venues[1],
                           with_commas(comparer.differences), with_commas(comparer.commands)));
    return has_errors ? exit_unusable : comparer.differences > 0 ? exit_failed : exit_success;
}

}  // namespace venuesim::cli

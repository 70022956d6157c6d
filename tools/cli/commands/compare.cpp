#include <filesystem>

#include <fmt/core.h>
#include <unistd.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/conformance/comparison.hpp"
#include "scenarios/src/conformance/suite.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/open_engine.hpp"
#include "tools/cli/print_diff.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

using Stopwatch = std::chrono::steady_clock;

constexpr Patience time_to_shrink = std::chrono::minutes(1);
/// An engine that has agreed on nothing after so many is declining them all.
constexpr std::uint64_t most_idle_scenarios = 20;

std::string count_of(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

/// A bar on a terminal, and elsewhere a line now and then.
class CompareProgress {
public:
    void show(std::uint64_t done, std::uint64_t wanted) {
        if (Stopwatch::now() - shown_at_ < (is_terminal_ ? Patience(100) : Patience(5'000))) return;
        shown_at_ = Stopwatch::now();
        const std::string label = fmt::format("{} of {} agree", with_commas(done), count_of(wanted, "command"));
        is_terminal_ ? bar_.show(static_cast<int>(100 * done / wanted), label) : print_notice(label);
    }

private:
    bool is_terminal_ = isatty(STDERR_FILENO) != 0;
    ProgressBar bar_;
    Stopwatch::time_point shown_at_ = Stopwatch::now();
};

std::optional<Difference> search(Comparison& comparison, std::uint64_t wanted) {
    CompareProgress progress;
    for (std::uint64_t idle = 0; comparison.commands < wanted; progress.show(comparison.commands, wanted)) {
        const std::uint64_t before = comparison.commands;
        if (std::optional<Difference> difference = comparison.try_another(wanted - before)) return difference;
        idle = comparison.commands == before ? idle + 1 : 0;
        if (idle == most_idle_scenarios)
            throw InputError("the engine declines every scenario: " + comparison.last_reason);
    }
    return std::nullopt;
}

void print_rules_at_stake(const Difference& difference) {
    const std::vector<const Report*> events = events_at_stake(difference.steps, *difference.mismatch);
    print_line(styled("The rule at stake:", Style::bold));
    for (const Report* event : events)
        print_line(
            fmt::format("  {}, for '{}'\n      {}", event->explanation->name, to_text(*event), rule_behind(*event)));
    // No rule has done anything special, which leaves the plainest one.
    if (events.empty())
        print_line(fmt::format("  ranking\n{}", wrapped(find_named("rule", "ranking", all_rules()).summary, "      ")));
}

/// As the saved file will find it.
std::string rulebook_seen_from(const std::string& file, const std::string& venue) {
    namespace fs = std::filesystem;
    if (!names_a_file(venue)) return venue;
    const std::string path = fs::proximate(venue, fs::absolute(file).parent_path());
    return names_a_file(path) ? path : "./" + path;
}

void report(Difference difference, const CompareOptions& options) {
    const std::string file = options.save.empty() ? fmt::format("difference-{}.scn", options.seed) : options.save;
    const std::string title = fmt::format("a difference that seed {} has found", options.seed);
    const std::string scenario = as_scenario(difference, title, rulebook_seen_from(file, options.venue));
    print_line(
        fmt::format("Shrunk to {}, with venuesim's outcomes:\n", count_of(difference.steps.size() - 1, "command")));
    for (const std::string_view line : split(scenario, '\n')) print_line(fmt::format("    {}", line));
    print_line();
    if (difference.mismatch) {
        print_line(styled("At the last command venuesim (-) and the engine (+) part:", Style::bold));
        print_line(describe_rows(*difference.mismatch, true));
        print_rules_at_stake(difference);
    } else {
        print_line("At the last command the engine broke down: " + difference.fault);
    }
    write_file(file, scenario);
    print_line(fmt::format("\nSaved as {}, which 'venuesim test --engine' can run again.", file));
}

}  // namespace

int compare(const CompareOptions& options) {
    const auto wanted = static_cast<std::uint64_t>(within(parse_quantity(options.commands), 1, highest_quantity));
    const std::string venue_name = load_rulebook(options.venue).name;
    const std::unique_ptr<Engine> engine = open_engine(options.engine, options.timeout);
    if (!engine->has("limit"))
        throw InputError("the engine does not name the feature 'limit', so there is nothing to compare");
    print_line(fmt::format("Comparing {} with the rules of {}, from seed {}.", engine->name, venue_name, options.seed));
    std::fflush(stdout);

    Comparison comparison(*engine, options.venue, options.seed);
    const Stopwatch::time_point start = Stopwatch::now();
    std::optional<Difference> difference = search(comparison, wanted);
    const std::chrono::duration<double> elapsed = Stopwatch::now() - start;
    if (comparison.declined > 0)
        print_notice(fmt::format("warning: the engine cut short {}, the last with: {}",
                                 count_of(comparison.declined, "scenario"), comparison.last_reason));
    if (!difference) {
        print_line(fmt::format(
            "No difference in {} of {} ({} a second).", count_of(comparison.commands, "command"),
            count_of(comparison.scenarios, "scenario"),
            with_commas(static_cast<std::uint64_t>(static_cast<double>(comparison.commands) / elapsed.count()))));
        return exit_success;
    }
    print_line(fmt::format("They differ after {}.", count_of(comparison.commands, "command")));
    std::fflush(stdout);
    report(comparison.shrink(std::move(*difference), time_to_shrink), options);
    return exit_failed;
}

}  // namespace venuesim::cli

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "gateways/explorer/conformance.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/conformance/known_differences.hpp"
#include "scenarios/src/conformance/suite.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/open_engine.hpp"
#include "tools/cli/print_diff.hpp"
#include "tools/cli/scenario_files.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/cli/test_report.hpp"

namespace venuesim::cli {
namespace {

void require_consistent(const TestOptions& options) {
    if (options.update && std::ranges::count(options.paths, "-") > 0)
        throw InputError("--update cannot rewrite standard input");
    if (options.update && options.engine && options.known.empty())
        throw InputError(
            "--update never takes expectations from another engine; with --known FILE it rewrites that list");
    if (!options.engine && !options.timeout.empty()) throw InputError("--timeout needs --engine");
    if (!options.venue.empty()) load_rulebook(options.venue);  // So that a fault in it is not blamed on a file.
}

class TestRun {
public:
    explicit TestRun(const TestOptions& options) : options_(options), venue_(options.venue) {
        const bool is_new_list = options.update && !std::filesystem::exists(options.known);
        if (!options.known.empty() && !is_new_list) known_ = KnownDifferences(options.known);
        if (options.engine) engine_ = open_engine(*options.engine, options.timeout);
    }

    int run() {
        check_files();
        if (engine_) try_engine();
        const std::size_t updated = options_.update ? update() : 0;
        if (!options_.update) report_on_known();
        print_skipped(files_);
        if (options_.coverage) print_coverage(files_);

        const Tally tally(files_);
        std::string summary = fmt::format("{} passed, {} failed", tally.passed, tally.failed + tally.errors);
        if (engine_) summary += fmt::format(", {} skipped", tally.skipped);
        if (!options_.known.empty()) summary += fmt::format(", {} known to differ", tally.known);
        if (options_.update) summary += fmt::format(", {} updated", updated);
        if (!options_.junit.empty()) write_file(options_.junit, junit(files_));
        if (!options_.html.empty())
            write_file(options_.html, conformance_page(files_, engine_ ? engine_->name : "", venue_, summary));
        print_line(summary);
        if (tally.skipped == tally.total())
            print_notice("warning: every scenario was skipped, so nothing has been tested");
        return tally.errors > 0 ? exit_unusable : tally.failed > 0 ? exit_failed : exit_success;
    }

private:
    [[nodiscard]] bool is_behind_gateway() const { return engine_ && engine_->gateway; }

    // For a gateway each scenario is first run as it is written, to tell a wrong one from one of another venue.
    void check_files() {
        const CheckOptions how{options_.update && options_.known.empty(), is_behind_gateway() ? "" : venue_,
                               options_.filter, engine_ || !options_.html.empty()};
        for (const std::string& path : files_under(options_.paths)) {
            FileResult& file = files_.emplace_back(check_file(path, how));
            if (engine_) continue;
            for (ScenarioResult& scenario : file.scenarios) judge(file, scenario);
        }
        if (Tally(files_).total() > 0) return;
        throw InputError(options_.filter.empty()
                             ? "there is no scenario in the given files or folders"
                             : "no scenario has " + venuesim::quoted(options_.filter) + " in its title or path");
    }

    void try_engine() {
        if (is_behind_gateway() && venue_.empty()) {
            venue_ = common_venue(files_);
            print_notice(fmt::format("taking the engine to follow the rules of {}; --venue names others", venue_));
        }
        for (FileResult& file : files_) {
            for (ScenarioResult& scenario : file.scenarios) {
                run_on_engine(scenario, file.path, *engine_, venue_);
                judge(file, scenario);
            }
        }
    }

    void judge(const FileResult& file, ScenarioResult& scenario) const {
        scenario.is_known = scenario.differs() && known_.lists(file, scenario);
        if (!scenario.error.empty()) print_error(scenario.error + '\n');
        if (scenario.is_known) return;
        if (!scenario.mismatches.empty()) print_line(describe_mismatches(file, scenario, true));
        if (!scenario.fault.empty()) print_line(scenario.fault + '\n');
    }

    void report_on_known() const {
        for (const std::string& entry : known_.now_passing(files_))
            print_line(fmt::format("now passes, and can be taken out of {}: {}", options_.known, entry));
        if (const std::vector<std::string> others = known_.unmatched(files_);
            !others.empty() && options_.filter.empty())
            print_notice(fmt::format("warning: {} lines of {} name no scenario of this run, such as {}", others.size(),
                                     options_.known, venuesim::quoted(others.front())));
    }

    /// Writes every file or none: after an error, the events of a scenario are not to be trusted. Returns for how many
    /// scenarios something has changed.
    std::size_t update() {
        const Tally before(files_);
        if (before.errors > 0) {
            print_notice("nothing was updated, because of the errors above");
            return 0;
        }
        if (!options_.known.empty()) return before.failed + update_known();
        for (FileResult& file : files_) {
            if (file.updated.empty()) continue;
            write_file(file.path, file.updated);
            print_line("updated " + file.path);
            for (ScenarioResult& scenario : file.scenarios) scenario.mismatches.clear();
        }
        return before.failed;
    }

    /// Returns how many entries have gone.
    std::size_t update_known() {
        write_file(options_.known, known_.updated(files_));
        print_line("updated " + options_.known);
        for (FileResult& file : files_) {
            for (ScenarioResult& scenario : file.scenarios) scenario.is_known = scenario.differs();
        }
        return known_.now_passing(files_).size();
    }

    const TestOptions& options_;
    std::string venue_;
    KnownDifferences known_;
    std::unique_ptr<Engine> engine_;
    std::vector<FileResult> files_;
};

}  // namespace

int test(const TestOptions& options) {
    require_consistent(options);
    return TestRun(options).run();
}

}  // namespace venuesim::cli

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/rules.hpp"
#include "scenarios/src/checking/checker.hpp"
#include "text/escaping.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/print_diff.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

namespace fs = std::filesystem;

struct Tally {
    std::size_t passed = 0;
    std::size_t failed = 0;
    std::size_t errors = 0;

    void add(const FileResult& file) {
        for (const ScenarioResult& scenario : file.scenarios) {
            ++(scenario.passed() ? passed : !scenario.error.empty() ? errors : failed);
        }
    }
};

/// A folder means every .scn file under it, in order of name.
std::vector<std::string> files_under(const std::vector<std::string>& paths) {
    std::vector<std::string> files;
    for (const std::string& path : paths) {
        if (std::error_code ignored; !fs::is_directory(path, ignored)) {
            files.push_back(path);
            continue;
        }
        const auto first = std::ssize(files);
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
            const bool is_hidden = entry.path().filename().string().starts_with('.');
            if (!entry.is_directory() && !is_hidden && same_word(entry.path().extension().string(), ".scn")) {
                files.push_back(entry.path().string());
            }
        }
        std::sort(files.begin() + first, files.end());
    }
    return files;
}

std::string junit_case(const FileResult& file, const ScenarioResult& scenario) {
    const std::string path = xml_text(file.path);
    std::string xml = fmt::format(R"(    <testcase classname="{0}" name="{1}" file="{0}" line="{2}")", path,
                                  scenario.title.empty() ? path : xml_text(scenario.title), scenario.line);
    if (scenario.passed()) return xml + "/>\n";
    if (!scenario.error.empty()) {
        return fmt::format("{}>\n      <error message=\"{}\"/>\n    </testcase>\n", xml, xml_text(scenario.error));
    }
    return fmt::format(
        "{}>\n      <failure message=\"line {}: the events differ from the expected ones\">{}</failure>\n    "
        "</testcase>\n",
        xml, scenario.mismatches.front().line, xml_text(describe_mismatches(file, scenario, false)));
}

std::string junit_counts(const Tally& tally) {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tally.passed + tally.failed + tally.errors,
                       tally.failed, tally.errors);
}

std::string junit(const std::vector<FileResult>& files, const Tally& total) {
    std::string xml = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(total));
    for (const FileResult& file : files) {
        Tally tally;
        tally.add(file);
        xml += fmt::format("  <testsuite name=\"{}\" {}>\n", xml_text(file.path), junit_counts(tally));
        for (const ScenarioResult& scenario : file.scenarios) xml += junit_case(file, scenario);
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

void print_coverage(const std::vector<FileResult>& files) {
    std::string exercised;
    std::string missed;
    std::size_t reached = 0;
    std::size_t total = 0;
    for (const RuleInfo& rule : all_rules()) {
        const std::string name(rule.name);
        const bool is_reached =
            std::ranges::any_of(files, [&](const FileResult& file) { return file.rules_exercised.contains(name); });
        if (!is_reached &&
            std::ranges::none_of(files, [&](const FileResult& file) { return file.rules_in_force.contains(name); })) {
            continue;
        }
        (is_reached ? exercised : missed) += name + ' ';
        reached += is_reached ? 1 : 0;
        ++total;
    }
    if (!exercised.empty()) print_line("Exercised:\n" + wrapped(exercised, "    "));
    if (!missed.empty()) print_line("Never reached:\n" + styled(wrapped(missed, "    "), Style::red));
    print_line(fmt::format("Rule coverage: {} of {} ({}%)", reached, total, total > 0 ? 100 * reached / total : 0));
}

/// Writes every file or none: after an error, the events of a scenario are not to be trusted.
void update(std::vector<FileResult>& files, Tally& tally) {
    if (tally.errors > 0) {
        print_notice("nothing was updated, because of the errors above");
        return;
    }
    for (FileResult& file : files) {
        if (file.updated.empty()) continue;
        write_file(file.path, file.updated);
        print_line("updated " + file.path);
        for (ScenarioResult& scenario : file.scenarios) scenario.mismatches.clear();
    }
    tally.passed += std::exchange(tally.failed, 0);
}

}  // namespace

int test(const TestOptions& options) {
    if (options.update && std::ranges::count(options.paths, "-") > 0) {
        throw InputError("--update cannot rewrite standard input");
    }
    std::vector<FileResult> files;
    Tally tally;
    for (const std::string& path : files_under(options.paths)) {
        const FileResult& file = files.emplace_back(check_file(path, options.update));
        tally.add(file);
        for (const ScenarioResult& scenario : file.scenarios) {
            if (!scenario.mismatches.empty()) print_line(describe_mismatches(file, scenario, true));
            if (!scenario.error.empty()) print_error(scenario.error + '\n');
        }
    }
    if (tally.passed + tally.failed + tally.errors == 0) {
        throw InputError("there is no scenario in the given files or folders");
    }
    if (options.update) update(files, tally);
    if (options.coverage) print_coverage(files);
    if (!options.junit.empty()) write_file(options.junit, junit(files, tally));
    print_line(fmt::format("{} passed, {} failed", tally.passed, tally.failed + tally.errors));
    return tally.errors > 0 ? exit_unusable : tally.failed > 0 ? exit_failed : exit_success;
}

}  // namespace venuesim::cli

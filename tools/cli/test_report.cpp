#include "tools/cli/test_report.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "orders/features/catalogue.hpp"
#include "text/escaping.hpp"
#include "tools/cli/print_diff.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

/// The element inside a test case that has not passed.
std::string junit_verdict(const FileResult& file, const ScenarioResult& scenario) {
    const auto element = [](std::string_view name, const std::string& message) {
        return fmt::format(R"(<{} message="{}"/>)", name, xml_text(message));
    };
    if (!scenario.error.empty()) return element("error", scenario.error);
    if (scenario.is_skipped())
        return element("skipped", fmt::format("needs: {}", fmt::join(scenario.skipped_for, ", ")));
    if (scenario.is_known) return element("skipped", "a known difference");
    const std::string message =
        scenario.mismatches.empty()
            ? "the engine broke down"
            : fmt::format("line {}: the events differ from the expected ones", scenario.mismatches.front().line);
    return fmt::format(R"(<failure message="{}">{}</failure>)", message,
                       xml_text(describe_mismatches(file, scenario, false) + scenario.fault));
}

std::string junit_case(const FileResult& file, const ScenarioResult& scenario) {
    const std::string path = xml_text(file.path);
    const std::string xml = fmt::format(R"(    <testcase classname="{0}" name="{1}" file="{0}" line="{2}")", path,
                                        scenario.title.empty() ? path : xml_text(scenario.title), scenario.line);
    return scenario.passed() ? xml + "/>\n"
                             : fmt::format("{}>\n      {}\n    </testcase>\n", xml, junit_verdict(file, scenario));
}

std::string junit_counts(const Tally& tally) {
    const std::size_t skipped = tally.skipped + tally.known;
    return fmt::format(R"(tests="{}" failures="{}" errors="{}"{})", tally.total(), tally.failed, tally.errors,
                       skipped > 0 ? fmt::format(R"( skipped="{}")", skipped) : "");
}

}  // namespace

Tally::Tally(std::span<const FileResult> files) {
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            if (scenario.differs() && scenario.error.empty()) {
                ++(scenario.is_known ? known : failed);
            } else {
                ++(scenario.passed() ? passed : scenario.is_skipped() ? skipped : errors);
            }
        }
    }
}

std::string junit(const std::vector<FileResult>& files) {
    std::string xml =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(Tally(files)));
    for (const FileResult& file : files) {
        xml += fmt::format("  <testsuite name=\"{}\" {}>\n", xml_text(file.path), junit_counts(Tally({&file, 1})));
        for (const ScenarioResult& scenario : file.scenarios) xml += junit_case(file, scenario);
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

void print_coverage(const std::vector<FileResult>& files) {
    std::set<std::string> exercised_rules;
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            if (!scenario.is_skipped()) exercised_rules.insert(scenario.rules.begin(), scenario.rules.end());
        }
    }
    std::string exercised;
    std::string missed;
    std::size_t reached = 0;
    std::size_t total = 0;
    for (const RuleInfo& rule : all_rules()) {
        const std::string name(rule.name);
        const bool is_reached = exercised_rules.contains(name);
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

void print_skipped(const std::vector<FileResult>& files) {
    std::map<std::string, std::size_t> counts;
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            for (const std::string& need : scenario.skipped_for) ++counts[need];
        }
    }
    if (counts.empty()) return;
    std::vector<std::pair<std::string, std::size_t>> rows(counts.begin(), counts.end());
    std::ranges::stable_sort(rows, std::greater{}, [](const auto& row) { return row.second; });
    print_line("Skipped, by what they need (one scenario may need several things):");
    for (const auto& [need, count] : rows) print_line(fmt::format("{:>7}  {}", with_commas(count), need));
}

}  // namespace venuesim::cli

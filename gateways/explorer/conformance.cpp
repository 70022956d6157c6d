#include "gateways/explorer/conformance.hpp"

#include <algorithm>
#include <map>

#include "gateways/explorer/page.hpp"
#include "gateways/explorer/timeline.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/conformance/suite.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

struct RuleRecord {
    std::size_t passed = 0;
    std::size_t skipped = 0;
    std::vector<std::size_t> failures;  ///< Their places in the page's list.
};

/// The page shows where venuesim departs from a script's `>` lines. So for another engine those say what it did.
std::string script_of(const ScenarioResult& scenario, bool is_of_engine) {
    std::string script;
    for (std::size_t place = 0; place < scenario.steps.size(); ++place) {
        const Step& step = scenario.steps[place];
        script += to_string(step.statement) + '\n';
        const auto mismatch = std::ranges::find(scenario.mismatches, place, &Mismatch::step);
        if (mismatch == scenario.mismatches.end()) {
            for (const Report& report : step.reports)
                script += is_outcome(report.kind) ? "> " + to_text(report) + '\n' : "";
            continue;
        }
        for (const DiffRow& row : mismatch->rows)
            script += row.mark != (is_of_engine ? '-' : '+') ? "> " + row.text + '\n' : "";
    }
    return script;
}

/// Later mismatches may only follow from the first.
std::set<std::string> rules_that_fail(const ScenarioResult& scenario) {
    if (scenario.mismatches.empty()) return scenario.rules;
    const Mismatch& first = scenario.mismatches.front();
    std::set<std::string> rules;
    for (const Report* event : events_at_stake(std::span(scenario.steps).first(first.step + 1), first))
        rules.insert(event->explanation->name);
    return rules.empty() ? std::set<std::string>{"ranking"} : rules;
}

/// The number of its scene, or null if the page has no room for it.
Json add_scene(const FileResult& file, const ScenarioResult& scenario, bool is_of_engine, const std::string& venue,
               Timeline& timeline) {
    const std::size_t number = timeline.scenes.size();
    Input input(file.path, script_of(scenario, is_of_engine));
    add_script(input, venue, timeline);
    if (timeline.scenes.size() == number) return nullptr;
    timeline.scenes.back().title = scenario.title.empty() ? file.path : scenario.title;
    return number;
}

}  // namespace

std::string conformance_page(const std::vector<FileResult>& files, const std::string& engine, const std::string& venue,
                             const std::string& summary) {
    Timeline timeline{.has_expectations = true};
    std::map<std::string, RuleRecord> records;
    Json failures = Json::array();
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            if (scenario.passed() || scenario.is_skipped()) {
                for (const std::string& rule : scenario.rules)
                    ++(scenario.passed() ? records[rule].passed : records[rule].skipped);
                continue;
            }
            for (const std::string& rule : rules_that_fail(scenario)) records[rule].failures.push_back(failures.size());
            failures.push_back({{"title", scenario.title.empty() ? file.path : scenario.title},
                                {"place", file.path + ':' + std::to_string(scenario.line)},
                                {"known", scenario.is_known},
                                {"fault", scenario.fault + scenario.error},
                                {"scene", add_scene(file, scenario, !engine.empty(), venue, timeline)}});
        }
    }
    Json rules = Json::array();
    for (const RuleInfo& rule : all_rules()) {
        const auto record = records.find(std::string(rule.name));
        if (record == records.end()) continue;
        const auto& [passed, skipped, failed] = record->second;
        rules.push_back({{"name", rule.name},
                         {"summary", rule.summary},
                         {"passed", passed},
                         {"skipped", skipped},
                         {"failures", failed}});
    }
    return report_page(to_json(timeline), dump({{"engine", engine},
                                                {"summary", summary},
                                                {"rules", std::move(rules)},
                                                {"failures", std::move(failures)}}));
}

}  // namespace venuesim

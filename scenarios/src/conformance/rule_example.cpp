#include "scenarios/src/conformance/rule_example.hpp"

#include <algorithm>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// Less is better. One that changes the venue's settings does not show the venue as it is.
auto clutter_of(const ScenarioResult& scenario, const std::string& rule) {
    bool has_settings = false;
    bool is_expected = false;
    std::size_t lines = 0;
    for (const Step& step : scenario.steps) {
        const bool is_venue = same_word(step.statement.verb.text, "venue");
        has_settings = has_settings || (is_venue && !step.statement.pairs.empty());
        lines += is_venue ? 0 : 1 + step.reports.size();
        for (const Report& report : step.reports) {
            if (!report.explanation || report.explanation->name != rule) continue;
            is_expected = is_expected || std::ranges::any_of(step.expected, [&](const auto& expectation) {
                              return matches(expectation, report);
                          });
        }
    }
    const bool is_about_it = lowercase(scenario.title).find(rule.substr(0, rule.find('-'))) != std::string::npos;
    return std::tuple(has_settings, !is_about_it, !is_expected, lines);
}

}  // namespace

std::optional<ScenarioResult> example_of(const std::string& rule, const std::string& venue) {
    std::optional<ScenarioResult> best;
    for (const auto& [name, text] : library_files()) {
        // One at a time, since a scenario that does not suit the venue would end its file.
        for (std::size_t start = text.find("scenario "), end = 0; start < text.size(); start = end) {
            end = std::min(text.find("\nscenario ", start), text.size() - 1) + 1;
            if (start > 0 && text[start - 1] != '\n') continue;
            Input input(std::string(name), text.substr(start, end - start));
            for (ScenarioResult& scenario : check_file(input, {.venue = venue, .keeps_steps = true}).scenarios) {
                if (!scenario.passed() || !scenario.rules.contains(rule)) continue;
                if (!best || clutter_of(scenario, rule) < clutter_of(*best, rule)) best = std::move(scenario);
            }
        }
    }
    return best;
}

}  // namespace venuesim

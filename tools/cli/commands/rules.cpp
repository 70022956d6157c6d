#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "orders/decisions/explain.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/conformance/rule_example.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

std::string cited(const Source& source) {
    return fmt::format("{}  [{}]", styled(source.citation, Style::cyan), word(source.standing));
}

void print_exceptions(const RuleSource& source) {
    for (const Sentence& sentence : all_sentences()) {
        const auto exception = source.sentences.find(sentence.name);
        if (exception == source.sentences.end()) continue;
        print_line(fmt::format("    except {}  {}", sentence.name, cited(exception->second)));
        print_line(styled(wrapped(outline(sentence), "        "), Style::faint));
    }
}

void print_rule(const RuleInfo& info, const Rulebook& rulebook) {
    const RuleSource source = rulebook.source(info.name);
    print_line(fmt::format("{}  {}", styled(info.name, Style::bold), cited(source.rule)));
    print_line(wrapped(info.summary, "    "));
    std::string settings;
    for (const auto& [name, value] : settings_of(info, rulebook)) settings += fmt::format("{}={} ", name, value);
    if (!settings.empty()) print_line(styled(wrapped(settings, "    "), Style::faint));
    print_exceptions(source);
}

/// The venue that was asked for, or else the first built-in one that has the rule.
std::string venue_with(const RuleInfo& info, const std::string& asked_for) {
    if (info.in_force(load_rulebook(asked_for))) return asked_for;
    for (const std::string_view other : rulebook_names()) {
        if (!info.in_force(builtin_rulebook(other))) continue;
        print_line(fmt::format("{} does not have this rule. Here it is on {}.\n", asked_for, other));
        return std::string(other);
    }
    print_line("No built-in venue has this rule unless one of its settings turns it on.\n");
    return asked_for;
}

void print_example(const std::string& rule, const std::string& venue) {
    const std::optional<ScenarioResult> example = example_of(rule, venue);
    if (!example) return print_line(fmt::format("\nThe library of scenarios has no example that holds on {}.", venue));
    print_line(fmt::format("\nAn example:\n\n{}", styled("scenario " + example->title, Style::bold)));
    Statement venue_line{{"venue"}, {{venue}}};
    const auto is_venue = [](const Step& step) { return same_word(step.statement.verb.text, "venue"); };
    if (const auto own = std::ranges::find_if(example->steps, is_venue); own != example->steps.end())
        venue_line.pairs = own->statement.pairs;
    print_line(to_string(venue_line));
    for (const Step& step : example->steps) {
        if (!is_venue(step)) print_line(to_string(step.statement));
        const auto is_of_rule = [&](const Report& report) {
            return report.explanation && report.explanation->name == rule;
        };
        std::string last;
        for (const Report& report : step.reports) {
            const bool repeats = report.kind == "imbalance" && std::exchange(last, to_text(report)) == to_text(report);
            if ((is_outcome(report.kind) || is_of_rule(report)) && !repeats) print_event(report, is_of_rule(report));
        }
    }
}

int explain_rule(const RulesOptions& options) {
    if (options.format == "json") throw InputError("--format json gives a whole rulebook; leave out the rule's name");
    const RuleInfo& info = find_named("rule", options.rule, all_rules());
    const std::string venue = venue_with(info, options.venue);
    print_rule(info, load_rulebook(venue));
    print_example(std::string(info.name), venue);
    return exit_success;
}

}  // namespace

int rules(const RulesOptions& options) {
    if (!options.rule.empty()) return explain_rule(options);
    const Rulebook rulebook = load_rulebook(options.venue);
    if (options.format == "json") {
        print_line(to_json(rulebook));
        return exit_success;
    }
    print_line(styled("The rules of " + rulebook.name, Style::bold));
    print_line(wrapped(
        "Sources: [filing] an SEC filing; [published] an exchange's or regulator's own document; "
        "[reported] a third party's account; [assumed] not checked against a source. A sentence that is sourced "
        "otherwise than its rule is listed under it.",
        ""));
    for (const RuleInfo& info : all_rules()) {
        if (!info.in_force(rulebook)) continue;
        print_line();
        print_rule(info, rulebook);
    }
    return exit_success;
}

}  // namespace venuesim::cli

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "orders/decisions/explain.hpp"
#include "orders/features/catalogue.hpp"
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

}  // namespace

int rules(const RulesOptions& options) {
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
        const RuleSource source = rulebook.source(info.name);
        print_line(fmt::format("\n{}  {}", styled(info.name, Style::bold), cited(source.rule)));
        print_line(wrapped(info.summary, "    "));
        std::string settings;
        for (const auto& [name, value] : settings_of(info, rulebook)) settings += fmt::format("{}={} ", name, value);
        if (!settings.empty()) print_line(styled(wrapped(settings, "    "), Style::faint));
        print_exceptions(source);
    }
    return exit_success;
}

}  // namespace venuesim::cli

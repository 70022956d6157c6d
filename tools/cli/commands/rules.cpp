#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

int rules(const RulesOptions& options) {
    const Rulebook rulebook = load_rulebook(options.venue);
    if (options.format == "json") {
        print_line(to_json(rulebook));
        return exit_success;
    }
    print_line(styled("The rules of " + rulebook.name, Style::bold));
    print_line(
        wrapped("Sources: [filing] an SEC filing; [published] an exchange's or regulator's own document; "
                "[reported] a third party's account; [assumed] not checked against a source.",
                ""));
    for (const RuleInfo& info : all_rules()) {
        if (!info.in_force(rulebook)) continue;
        const Source source = rulebook.source(info.name);
        print_line(fmt::format("\n{}  {}  [{}]", styled(info.name, Style::bold), styled(source.citation, Style::cyan),
                               word(source.standing)));
        print_line(wrapped(info.summary, "    "));
        std::string settings;
        for (const auto& [name, value] : settings_of(info, rulebook)) settings += fmt::format("{}={} ", name, value);
        if (!settings.empty()) print_line(styled(wrapped(settings, "    "), Style::faint));
    }
    return exit_success;
}

}  // namespace venuesim::cli

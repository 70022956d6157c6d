#include "tools/cli/shell_help.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "gateways/explorer/page.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/trade_words.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::size_t help_width = 80;

constexpr auto own_forms = std::to_array<CommandForm>({
    {"why", "ID", "b1", "Tells the order's life, with the rule behind each event."},
    {"ladder", "[SYMBOL]", "XYZ", "Draws the book, with (hidden), [reserve] and ~pegged orders marked."},
    {"undo", "", "", "Takes back the last command."},
    {"load", "FILE", "mine.scn", "Runs a file's commands as if you had typed them."},
    {"save", "FILE", "mine.scn", "Writes the commands as a scenario with expectations."},
    {"help", "[WORD]", "peg", "Explains a command or a term, as in: help buy, help NBBO."},
    {"quit", "", "", "Leaves. So does Ctrl-D, whereas Ctrl-C clears the line."},
});

struct GlossaryEntry {
    std::string_view heading;
    std::vector<std::string> names;  ///< In small letters: the term, what it stands for, and its scenario words.
    std::string text;
};

/// Each entry is a `## Term (long form)` heading, perhaps a line of `Words:` in backticks, and a paragraph.
std::vector<GlossaryEntry> read_glossary() {
    const auto files = embedded_files();
    const auto file = std::ranges::find(files, "glossary.md", &EmbeddedFile::name);
    std::vector<GlossaryEntry> entries;
    for (const std::string_view line : split(file != files.end() ? file->text : "", '\n')) {
        if (line.starts_with("## ")) {
            GlossaryEntry& entry = entries.emplace_back(GlossaryEntry{line.substr(3), {}, {}});
            for (const std::string_view part : split(entry.heading, '('))
                entry.names.push_back(lowercase(trim(part.substr(0, part.find(')')))));
        } else if (!entries.empty() && line.starts_with("Words:")) {
            const std::vector<std::string_view> pieces = split(line, '`');
            for (std::size_t at = 1; at < pieces.size(); at += 2) entries.back().names.push_back(lowercase(pieces[at]));
        } else if (!entries.empty()) {
            entries.back().text.append(line) += ' ';
        }
    }
    return entries;
}

/// "limit" finds "Limit order", and "midpoint" the word `peg=midpoint`.
bool explains(const GlossaryEntry& entry, const std::string& topic) {
    const auto spaced = [](std::string text) {
        std::ranges::replace(text, '-', ' ');
        return text;
    };
    return std::ranges::any_of(entry.names, [&](const std::string& name) {
        return spaced(name) == spaced(topic) || spaced(name) == spaced(topic) + " order" || name.ends_with('=' + topic);
    });
}

void print_section(std::string_view heading, std::string_view text) {
    print_line(styled(heading, Style::bold));
    print_line(wrapped(text, "  ", help_width));
}

}  // namespace

std::span<const CommandForm> prompt_forms() { return own_forms; }

std::vector<std::string_view> prompt_commands() {
    std::vector<std::string_view> names = command_names();
    names.reserve(names.size() + own_forms.size());
    for (const CommandForm& form : own_forms) names.push_back(form.name);
    return names;
}

std::vector<std::string> help_topics() {
    const std::vector<std::string_view> commands = prompt_commands();
    std::vector<std::string> topics(commands.begin(), commands.end());
    for (const GlossaryEntry& entry : read_glossary()) {
        for (std::string name : entry.names) {
            std::ranges::replace(name, ' ', '-');
            if (std::ranges::find(topics, name) == topics.end()) topics.push_back(std::move(name));
        }
    }
    return topics;
}

void print_help() {
    print_line("Type any line of a scenario, such as:\n  sell s1 100 @ 10.01\n  buy b1 150 @ 10.02\nIts commands are:");
    print_line(wrapped(fmt::format("{}", fmt::join(command_names(), " ")), "  ", help_width));
    print_line("The prompt also has these. Tab completes a word.");
    for (const CommandForm& form : own_forms)
        print_line(fmt::format("  {:<17}{}", fmt::format("{} {}", form.name, form.arguments), form.meaning));
}

void print_help(std::string_view topic) {
    const CommandForm* form = find_form(topic) != nullptr ? find_form(topic) : find_form(topic, own_forms);
    if (form != nullptr) print_section(usage_of(*form), form->meaning);
    bool is_explained = form != nullptr;
    for (const GlossaryEntry& entry : read_glossary()) {
        if (!explains(entry, lowercase(topic))) continue;
        print_section(entry.heading, entry.text);
        is_explained = true;
    }
    if (form != nullptr) return;

    const std::string advice = command_advice(topic).empty() ? order_advice(topic) : command_advice(topic);
    if (!advice.empty()) print_section("In a scenario", advice);
    if (is_explained || !advice.empty()) return;
    const std::vector<std::string> topics = help_topics();
    throw InputError(unknown_word("word", topic, std::vector<std::string_view>(topics.begin(), topics.end())));
}

}  // namespace venuesim::cli

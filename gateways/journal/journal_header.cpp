#include "gateways/journal/journal_header.hpp"

#include <utility>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

const SettingsTable<JournalHeader>& header_table() {
    using H = JournalHeader;
    static const SettingsTable<H> table{
        text_setting("release", &H::release),
        text_setting("date", &H::date),
        text_setting("first-session", &H::first_session),
        text_setting("session-stem", &H::session_stem),
        text_setting("symbols", &H::symbols),
        text_setting("setup", &H::setup),
        text_setting("recording", &H::recording),
    };
    return table;
}

std::string_view take_line(std::string_view& text) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) throw InputError("the journal's header is cut short");
    return std::exchange(text, text.substr(end + 1)).substr(0, end);
}

}  // namespace

std::string serialise(const JournalHeader& header) {
    std::string text = header.session + (header.any_symbol ? "\nany\n" : "\nlisted\n");
    for (const auto& [name, value] : settings_of(header, header_table()))
        text.append(name).append("=").append(value) += '\n';
    return text + to_json(header.rules);
}

JournalHeader parse_journal_header(std::string_view text) {
    JournalHeader header;
    header.session = take_line(text);
    header.any_symbol = take_line(text) == "any";
    Settings settings;
    while (!text.starts_with('{')) {
        const std::string_view line = take_line(text);
        settings.push_back({std::string(line.substr(0, line.find('='))), std::string(line.substr(line.find('=') + 1))});
    }
    header = with_settings(std::move(header), settings, header_table(), "line in the journal's header");
    header.rules = parse_rulebook(text);
    return header;
}

}  // namespace venuesim

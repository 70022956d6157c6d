#include "gateways/explorer/page.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "gateways/explorer/timeline.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/language/script.hpp"
#include "text/escaping.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_statements = 20'000;

std::string_view file_named(std::string_view name) {
    return std::ranges::find(embedded_files(), name, &EmbeddedFile::name)->text;
}

/// The modules as one script. They have no names in common, and only `start` runs anything.
std::string bundle() {
    std::string script;
    for (const auto& [name, text] : embedded_files()) {
        for (std::string_view line : name.ends_with(".js") ? split(text, '\n') : std::vector<std::string_view>()) {
            if (line.starts_with("export ")) line.remove_prefix(7);
            if (!line.starts_with("import ")) script.append(line) += '\n';
        }
    }
    return script + "start();\n";
}

std::string json_string(std::string_view text) {
    std::string json;
    append_json_string(json, text);
    return json;
}

/// `members` are those of the page's data, which is a JSON object.
std::string assemble(std::string_view members) {
    const std::string data = fmt::format(R"({{{},"glossary":{}}})", members, json_string(file_named("glossary.md")));
    // With no `<` in it, nothing that a user wrote can end the element that holds the data.
    std::string inert;
    for (const char letter : data) inert += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
    const std::string_view page = file_named("index.html");
    const std::size_t end = page.rfind("</body>");
    return fmt::format(
        "{}<style>\n{}</style>\n<script id=\"data\" type=\"application/json\">{}</script>\n<script "
        "type=\"module\">\n{}</script>\n{}",
        page.substr(0, end), file_named("style.css"), inert, bundle(), page.substr(end));
}

/// Refuses, before anything runs, a scenario that is too long or that names a file which it may not.
void vet(const std::string& name, const std::string& text, bool may_name_files) {
    Input input(name, text);
    std::size_t count = 0;
    read_script(
        input,
        [&](const Statement& statement, std::size_t) {
            if (++count > most_statements) throw InputError("the page runs 20,000 commands at most");
            if (!may_name_files && same_word(statement.verb.text, "venue") && !statement.words.empty()) {
                parse_word("venue", statement.words.front().text, rulebook_names());
            }
        },
        nullptr, may_name_files ? Includes::followed : Includes::refused);
}

}  // namespace

std::string report_page(std::string_view timeline, std::string_view conformance, std::string_view results) {
    return assemble(
        fmt::format(R"("mode":"report","timeline":{},"conformance":{},"results":{})", timeline, conformance, results));
}

http::Response Explorer::respond(const http::Request& request) const {
    if (request.path == "/") {
        std::vector<std::string> lessons;
        for (const auto& [name, text] : embedded_files()) {
            if (name.ends_with(".scn")) lessons.push_back(json_string(text));
        }
        return {200,
                assemble(fmt::format(R"("mode":"{}","source":{},"venues":["{}"],"lessons":[{}])",
                                     is_live ? "live" : "explore", json_string(source),
                                     fmt::join(rulebook_names(), "\",\""), fmt::join(lessons, ","))),
                "text/html; charset=utf-8"};
    }
    if (request.method != "POST" || is_live) {
        return http::error_response(405, "POST a scenario to the page of 'venuesim explore'");
    }
    Timeline timeline;
    try {
        const std::string venue = request.parameter("venue");
        if (!venue.empty()) parse_word("venue", venue, rulebook_names());
        const std::string name = (std::filesystem::path(folder) / "editor").string();
        // A scenario that came in a link is someone else's.
        vet(name, request.body, !folder.empty() && request.parameter("from") != "link");
        Input input(name, request.body);
        add_script(input, venue, timeline);
    } catch (const InputError& error) {
        timeline.error = error.what();
    }
    return {200, to_json(timeline)};
}

}  // namespace venuesim

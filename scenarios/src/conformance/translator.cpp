#include "scenarios/src/conformance/translator.hpp"

#include <algorithm>
#include <array>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/escaping.hpp"

namespace venuesim {
namespace {

using Names = std::string_view;

constexpr auto size_keys = std::to_array<Names>({"qty", "show", "show-range", "min"});
constexpr auto price_keys =
    std::to_array<Names>({"price", "stop", "trail", "offset", "discretion", "discretion-offset", "low", "high"});
constexpr auto word_keys = std::to_array<Names>(
    {"type", "tif", "via", "side", "peg", "discretion-peg", "route", "stp", "on-lock", "on-unlock"});
/// The values of these are the user's own words, even "yes".
constexpr auto name_keys = std::to_array<Names>({"id", "name", "title", "firm", "port", "symbol", "by", "clearer"});
constexpr auto symbol_verbs =
    std::to_array<Names>({"book", "quote", "sale", "bands", "halt", "resume", "reopen", "ssr", "recorded"});

/// So that an engine need not read "$1,000" or "IOC".
void spell_plainly(Setting& field) {
    if (find_word(field.name, word_keys)) field.value = lowercase(field.value);
    if (same_word(field.value, "off") && !find_word(field.name, name_keys)) {
        field.value = "off";
    } else if (find_word(field.name, size_keys)) {
        field.value = std::to_string(parse_quantity(field.value));
    } else if (find_word(field.name, price_keys)) {
        field.value = format_price(parse_price(field.value));
    }
}

bool is_about_a_symbol(const Request& request) {
    return is_order_verb(request.verb) || find_word(request.verb, symbol_verbs) ||
           (request.verb == "symbol" && request.fields.size() > 1);
}

bool is_bare_in_json(const Request& request, const Setting& field) {
    return (request.verb == "bulk" && field.name == "quotes") ||
           (find_word(field.name, size_keys) && field.value != "off");
}

}  // namespace

std::string to_json(const Request& request) {
    std::string json = "{\"command\":";
    append_json_string(json, request.verb);
    for (const Setting& field : request.fields) {
        append_json_string(json += ',', field.name);
        json += ':';
        if (is_bare_in_json(request, field)) {
            json += field.value;
        } else if ((field.value == "yes" || field.value == "no") && !find_word(field.name, name_keys) &&
                   !(request.verb == "quote" && field.name == "market")) {
            json += field.value == "yes" ? "true" : "false";
        } else {
            append_json_string(json, field.value);
        }
    }
    return json += '}';
}

Request Translator::translate(const Statement& statement) const {
    Request request{lowercase(statement.verb.text), named_fields(statement)};
    if (is_order_verb(request.verb)) fill_in_port(request.fields);
    if (request.verb == "venue") {
        name_rulebook(request);
        return request;
    }
    std::ranges::for_each(request.fields, spell_plainly);
    const std::string* named = request.find(request.verb == "symbol" ? "name" : "symbol");
    request.symbol = named != nullptr ? *named : current_symbol_;
    find_unmet_needs(request);

    if (request.verb == "port") request.is_sent = engine_.has("ports");
    if (request.verb == "symbol") request.is_sent = engine_.has("symbols") || request.fields.size() > 1;
    if (!engine_.has("symbols") && request.verb != "port")
        std::erase_if(request.fields, [](const Setting& field) { return field.name == "symbol"; });
    return request;
}

void Translator::note(const Request& request) {
    if (first_symbol_.empty() && is_about_a_symbol(request)) first_symbol_ = request.symbol;
    if (request.verb == "symbol") current_symbol_ = request.symbol;
    if (request.verb != "port") return;
    Settings& defaults = ports_[lowercase(request.fields.front().value)];
    for (const Setting& field : std::span(request.fields).subspan(1)) {
        std::erase_if(defaults, [&](const Setting& old) { return old.name == field.name; });
        if (field.name != "trade-now") defaults.push_back(field);
    }
}

// The port is named after the firm unless it is given.
void Translator::fill_in_port(Settings& fields) const {
    const std::string* named = find_field(fields, "port");
    if (named == nullptr) named = find_field(fields, "firm");
    const std::string port = named != nullptr ? *named : "FIRM";
    const auto defaults = ports_.find(lowercase(port));
    if (defaults == ports_.end()) return;
    if (named == nullptr && find_field(defaults->second, "firm") != nullptr) fields.push_back({"port", port});
    for (const Setting& field : defaults->second) {
        if (find_field(fields, field.name) == nullptr) fields.push_back(field);
    }
}

/// A file is named by its whole path, since the engine may run in another folder.
void Translator::name_rulebook(Request& request) const {
    namespace fs = std::filesystem;
    std::string& name = request.fields.front().value;
    if (!venue_.empty()) name = venue_;
    std::error_code ignored;
    const bool is_beside = venue_.empty() && fs::exists(folder_ / name, ignored);
    name = !names_a_file(name) ? lowercase(name) : fs::absolute(is_beside ? folder_ / name : fs::path(name)).string();
    request.is_sent = !engine_.gateway;
    if (engine_.gateway && request.fields.size() > 1) request.unmet.push_back({"settings on the venue line"});
}

void Translator::find_unmet_needs(Request& request) const {
    request.unmet = needs_of(request.verb, request.fields);
    if (is_about_a_symbol(request) && !first_symbol_.empty() && !same_word(request.symbol, first_symbol_))
        request.unmet.push_back({"symbols"});
    const std::string* via = request.find("via");
    const bool is_usual_way = via != nullptr && *via == word(engine_.gateway.value_or(Protocol::fix));
    std::erase_if(request.unmet,
                  [&](const Need& need) { return engine_.has(need.feature) || (need.field == "via" && is_usual_way); });
    for (const Setting& field : request.fields) {
        if (request.verb != "port" && std::ranges::count(engine_.unsendable, field) > 0)
            request.unmet.push_back({field.name + '=' + field.value, field.name});
    }
}

}  // namespace venuesim

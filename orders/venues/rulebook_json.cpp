#include "orders/venues/rulebook_json.hpp"

#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "orders/base/words.hpp"
#include "orders/venues/settings.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr int format_version = 1;
constexpr std::array top_level_keys{"version"sv, "name"sv, "base"sv, "settings"sv, "rules"sv};
constexpr std::array rule_keys{"name"sv, "citation"sv, "standing"sv, "summary"sv, "settings"sv};

Json known_keys_only(const Json& object, std::string_view what, Words keys) {
    if (!object.is_object()) throw InputError(fmt::format("{} must be an object, not {}", what, object.type_name()));
    Json result = Json::object();
    for (const auto& [key, value] : object.items()) {
        result[std::string(keys[parse_word("key", as_keyword(key), keys)])] = value;
    }
    return result;
}

Settings read_settings(const Json& object) {
    if (!object.is_object()) throw InputError("\"settings\" must be an object");
    Settings settings;
    for (const auto& [key, value] : object.items()) {
        settings.push_back({as_keyword(key), value.is_null() ? "off" : as_text(value)});
    }
    return settings;
}

/// Gives rules other citations. A rule's "summary" and the names of its "settings" are only for the reader.
void read_sources(Rulebook& rules, const Json& list) {
    if (!list.is_array()) throw InputError("\"rules\" must be a list");
    for (const Json& item : list) {
        const Json entry = known_keys_only(item, "a rule", rule_keys);
        const RuleInfo& info = find_named("rule", as_text(entry.value("name", Json(""))), all_rules());
        Source& source = rules.sources.try_emplace(std::string(info.name), rules.source(info.name)).first->second;
        if (entry.contains("citation")) source = {as_text(entry["citation"]), Standing::assumed};
        if (entry.contains("standing")) source.standing = parse_enum<Standing>("standing", as_text(entry["standing"]));
    }
}

Json checked_file(const Json& json) {
    Json file = known_keys_only(json, "a rulebook", top_level_keys);
    if (file.contains("version") && as_text(file["version"]) != std::to_string(format_version)) {
        throw InputError(fmt::format("this release reads rulebooks of version {}, not {}", format_version,
                                     venuesim::quoted(as_text(file["version"]))));
    }
    return file;
}

Json to_object(const Settings& settings) {
    Json object = Json::object();
    for (const auto& [name, value] : settings) object[name] = value;
    return object;
}

}  // namespace

std::string base_of(const Json& json) { return as_text(checked_file(json).value("base", Json("plain"))); }

Rulebook read_rulebook(const Json& json, Rulebook rules) {
    const Json file = checked_file(json);
    rules = with_settings(std::move(rules), read_settings(file.value("settings", Json::object())));
    if (file.contains("name")) rules.name = as_text(file["name"]);
    read_sources(rules, file.value("rules", Json::array()));
    return rules;
}

Json write_rulebook(const Rulebook& rules) {
    Json list = Json::array();
    for (const RuleInfo& info : all_rules()) {
        if (!info.in_force(rules)) continue;
        const Source source = rules.source(info.name);
        list.push_back({{"name", info.name},
                        {"citation", source.citation},
                        {"standing", word(source.standing)},
                        {"summary", info.summary},
                        {"settings", split(info.settings, ' ')}});
    }
    return {{"version", format_version},
            {"name", rules.name},
            {"base", rules.base},
            {"settings", to_object(settings_of(rules))},
            {"rules", list}};
}

}  // namespace venuesim

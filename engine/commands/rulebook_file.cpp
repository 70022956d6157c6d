#include "engine/commands/rulebook_file.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "orders/base/words.hpp"
#include "text/json.hpp"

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

Rulebook from_json(const Json& json, const std::filesystem::path& path) {
    const Json file = known_keys_only(json, "a rulebook", top_level_keys);
    if (file.contains("version") && as_text(file["version"]) != std::to_string(format_version)) {
        throw InputError(fmt::format("this release reads rulebooks of version {}, not {}", format_version,
                                     venuesim::quoted(as_text(file["version"]))));
    }
    Rulebook rules = builtin_rulebook(as_text(file.value("base", Json("plain"))));
    rules = with_settings(std::move(rules), read_settings(file.value("settings", Json::object())));
    rules.name = as_text(file.value("name", Json(path.stem().string())));
    read_sources(rules, file.value("rules", Json::array()));
    return rules;
}

Json to_object(const Settings& settings) {
    Json object = Json::object();
    for (const auto& [name, value] : settings) object[name] = value;
    return object;
}

}  // namespace

Rulebook load_rulebook(const std::string& name_or_path, const std::filesystem::path& folder) {
    if (name_or_path.find_first_of("./") == std::string::npos) return builtin_rulebook(name_or_path);
    std::error_code ignored;
    const std::filesystem::path beside = folder / name_or_path;
    const bool is_in_working_folder =
        !std::filesystem::exists(beside, ignored) && std::filesystem::exists(name_or_path, ignored);
    const std::filesystem::path path = is_in_working_folder ? std::filesystem::path(name_or_path) : beside;
    const Json json = read_json_file(path.string());
    try {
        return from_json(json, path);
    } catch (const InputError& error) {
        throw PlacedError(path.string(), 0, 0, error.what());
    }
}

Rulebook parse_rulebook(std::string_view json) { return from_json(parse_json(json, "rulebook"), {}); }

std::string venue_line(const Rulebook& rules) {
    const Settings usual = settings_of(builtin_rulebook(rules.base));
    std::string line = "venue " + rules.base;
    for (const Setting& setting : settings_of(rules)) {
        if (std::ranges::find(usual, setting) == usual.end()) line += ' ' + setting.name + '=' + setting.value;
    }
    return line;
}

Settings settings_of(const RuleInfo& rule, const Rulebook& rules) {
    const auto names = split(rule.settings, ' ');
    Settings settings = settings_of(rules);
    std::erase_if(settings, [&](const Setting& setting) { return !find_word(setting.name, names); });
    return settings;
}

std::string to_json(const Rulebook& rules) {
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
    const Json file{{"version", format_version},
                    {"name", rules.name},
                    {"base", rules.base},
                    {"settings", to_object(settings_of(rules))},
                    {"rules", list}};
    return dump(file, 2);
}

}  // namespace venuesim

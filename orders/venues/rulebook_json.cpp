#include "orders/venues/rulebook_json.hpp"

#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/venues/settings.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr int format_version = 2;
constexpr std::array top_level_keys{"version"sv, "name"sv, "base"sv, "settings"sv, "rules"sv, "$schema"sv};
constexpr std::array rule_keys{"name"sv, "citation"sv, "standing"sv, "sentences"sv, "own"sv, "summary"sv, "settings"sv};
constexpr std::array sentence_keys{"name"sv, "citation"sv, "standing"sv};

Json known_keys_only(const Json& object, std::string_view what, Words keys) {
    if (!object.is_object()) throw InputError(fmt::format("{} must be an object, not {}", what, object.type_name()));
    Json result = Json::object();
    for (const auto& [key, value] : object.items()) {
        result[std::string(keys[parse_word("key", as_keyword(key), keys)])] = value;
    }
    return result;
}

/// The value of a key, or `fallback` if there is none. An error names the key.
std::string text_at(const Json& object, const std::string& key, std::string_view fallback = {}) {
    try {
        return object.contains(key) ? as_text(object[key]) : std::string(fallback);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", venuesim::quoted(key), error.what()));
    }
}

/// An entry that repeats its base's citation is a copy from a listing. That may be out of date, or made for other
/// settings, so it can lower the standing but not raise it, unless the file says that the source is its own.
Source read_source(const Json& entry, const Source& before, bool is_own) {
    Source source = before;
    if (entry.contains("citation")) source = {text_at(entry, "citation"), Standing::assumed};
    if (entry.contains("standing")) source.standing = parse_enum<Standing>("standing", text_at(entry, "standing"));
    if (entry.contains("citation") && source.citation == before.citation && !is_own) source.lower_to(before.standing);
    return source;
}

bool gives_standing_alone(const Json& entry) { return entry.contains("standing") && !entry.contains("citation"); }

std::string_view sentence_named(const std::string& name, std::string_view rule) {
    const Sentence& sentence = find_named("sentence", name, all_sentences());
    if (sentence.rule != rule) {
        throw InputError(fmt::format("the sentence '{}' belongs to the rule '{}'", sentence.name, sentence.rule));
    }
    return sentence.name;
}

RuleSource read_rule(const Json& entry, std::string_view rule, RuleSource source) {
    const bool is_own = parse_flag(text_at(entry, "own", "no"));
    const std::string base_citation = source.rule.citation;
    const Standing stated = read_source(entry, source.rule, true).standing;
    source.rule = read_source(entry, source.rule, is_own);
    source.is_own = source.is_own || is_own || gives_standing_alone(entry);
    // The base's exceptions are about the base's source.
    if (is_own || source.rule.citation != base_citation) source.sentences.clear();

    const Json sentences = entry.value("sentences", Json::array());
    if (!sentences.is_array()) throw InputError("\"sentences\" must be a list");
    for (const Json& item : sentences) {
        const Json exception = known_keys_only(item, "a sentence", sentence_keys);
        const std::string_view name = sentence_named(text_at(exception, "name"), rule);
        const Source asked = read_source(exception, source.of_sentence(name), true);
        if (exception.contains("standing") && outranks(asked.standing, stated)) {
            throw InputError(fmt::format("the sentence '{}' cannot be {} where its rule is only {}", name,
                                         word(asked.standing), word(stated)));
        }
        source.sentences[std::string(name)] = read_source(exception, source.of_sentence(name), is_own);
        source.is_own = source.is_own || gives_standing_alone(exception);
    }
    source.lower_to(source.rule.standing);
    return source;
}

/// A rule's "summary" and the names of its "settings" are only for the reader.
void read_sources(Rulebook& rules, const Json& list) {
    if (!list.is_array()) throw InputError("\"rules\" must be a list");
    for (const Json& item : list) {
        const Json entry = known_keys_only(item, "a rule", rule_keys);
        const std::string_view rule = find_named("rule", text_at(entry, "name"), all_rules()).name;
        try {
            rules.sources[std::string(rule)] = read_rule(entry, rule, rules.source(rule));
        } catch (const InputError& error) {
            throw InputError(fmt::format("rule '{}': {}", rule, error.what()));
        }
    }
}

Json source_json(std::string_view name, const Source& source) {
    return {{"name", name}, {"citation", source.citation}, {"standing", word(source.standing)}};
}

Json rule_json(const RuleInfo& info, const RuleSource& source) {
    Json entry = source_json(info.name, source.rule);
    if (source.is_own) entry["own"] = true;
    entry["summary"] = info.summary;
    entry["settings"] = split(info.settings, ' ');
    Json& sentences = entry["sentences"] = Json::array();
    for (const auto& [name, exception] : source.sentences) sentences.push_back(source_json(name, exception));
    return entry;
}

Json checked_file(const Json& json) {
    Json file = known_keys_only(json, "a rulebook", top_level_keys);
    if (const std::string version = text_at(file, "version", "1"); version != "1" && version != "2") {
        throw InputError("this release reads rulebooks of versions 1 and 2, not " + venuesim::quoted(version));
    }
    return file;
}

Json to_object(const Settings& settings) {
    Json object = Json::object();
    for (const auto& [name, value] : settings) object[name] = value;
    return object;
}

}  // namespace

Settings read_settings(const Json& object) {
    if (!object.is_object()) throw InputError("\"settings\" must be an object");
    Settings settings;
    for (const auto& [key, value] : object.items()) {
        settings.push_back({as_keyword(key), value.is_null() ? "off" : text_at(object, key)});
    }
    return settings;
}

int version_of(const Json& json) { return std::stoi(text_at(checked_file(json), "version", "1")); }

std::string base_of(const Json& json) { return text_at(checked_file(json), "base", "plain"); }

Rulebook read_rulebook(const Json& json, Rulebook rules) {
    const Json file = checked_file(json);
    rules = with_settings(std::move(rules), read_settings(file.value("settings", Json::object())));
    if (file.contains("name")) rules.name = text_at(file, "name");
    read_sources(rules, file.value("rules", Json::array()));
    return rules;
}

Json write_rulebook(const Rulebook& rules) {
    Json list = Json::array();
    for (const RuleInfo& info : all_rules()) {
        if (info.in_force(rules)) list.push_back(rule_json(info, rules.source(info.name)));
    }
    return {{"version", format_version},
            {"name", rules.name},
            {"base", rules.base},
            {"settings", to_object(settings_of(rules))},
            {"rules", list}};
}

}  // namespace venuesim

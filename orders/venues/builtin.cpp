#include "orders/venues/builtin.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <vector>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "orders/base/words.hpp"
#include "orders/venues/rulebook_json.hpp"
#include "orders/venues/settings.hpp"

namespace venuesim {
namespace {

std::string_view venue_of(const EmbeddedFile& file) { return file.name.substr(0, file.name.rfind('.')); }

/// Not a venue, but the figures of one that names no base. So what `plain` offers, no exchange offers unasked.
constexpr std::string_view defaults_file = "defaults";
/// Not a venue either: for each venue, the settings that give back its choices of the first release.
constexpr std::string_view version_1_file = "version-1";

Json parse_file(std::string_view name) {
    return Json::parse(std::ranges::find(venue_files(), name, venue_of)->text, nullptr, true, true);
}

/// `depth` counts the venues that are waiting for this one as their base.
const Rulebook& cached_venue(std::string_view asked_for, std::size_t depth) {
    static std::map<std::string_view, Rulebook> cache;
    const std::string_view name = rulebook_names()[parse_word("venue", asked_for, rulebook_names())];
    if (const auto found = cache.find(name); found != cache.end()) return found->second;
    if (depth == rulebook_names().size()) throw InputError("the bases lead in a circle");

    try {
        const Json json = parse_file(name);
        Rulebook rules = read_rulebook(json, json.contains("base") ? cached_venue(base_of(json), depth + 1)
                                                                   : read_rulebook(parse_file(defaults_file), {}));
        rules.name = rules.base = name;
        for (auto& [rule, source] : rules.sources) source.is_own = false;  // It is now a base itself.
        return cache[name] = std::move(rules);
    } catch (const std::exception& error) {
        throw InputError(fmt::format("the built-in {}.json: {}", name, error.what()));
    }
}

/// So do a journal's rulebook, and a file that `rules --format json` wrote. A setting that such a file lacks is newer
/// than the file, and must not change what it does.
bool lists_every_setting(const Json& file) {
    constexpr std::size_t fewest_that_a_release_wrote = 100;
    return read_settings(file.value("settings", Json::object())).size() >= fewest_that_a_release_wrote;
}

/// Those of the venue's base come first.
Settings version_1_settings(const std::string& name) {
    const Json venue = parse_file(name);
    Settings settings = venue.contains("base") ? version_1_settings(base_of(venue)) : Settings{};
    std::ranges::move(read_settings(parse_file(version_1_file).value(name, Json::object())),
                      std::back_inserter(settings));
    return settings;
}

}  // namespace

std::span<const std::string_view> rulebook_names() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> venues;
        for (const EmbeddedFile& file : venue_files()) venues.push_back(venue_of(file));
        std::erase(venues, defaults_file);
        std::erase(venues, version_1_file);
        std::ranges::sort(venues);
        return venues;
    }();
    return names;
}

Rulebook builtin_rulebook(std::string_view name) {
    static std::mutex cache_mutex;
    const std::scoped_lock lock(cache_mutex);
    return cached_venue(name, 0);
}

Rulebook starting_rulebook(const Json& file) {
    Rulebook rules = builtin_rulebook(base_of(file));
    if (version_of(file) == 1) return with_settings(rules, version_1_settings(rules.base));
    if (!lists_every_setting(file)) return rules;
    const Settings listed = read_settings(file.value("settings", Json::object()));
    Settings newer = version_1_settings(rules.base);
    std::erase_if(newer,
                  [&](const Setting& each) { return std::ranges::count(listed, each.name, &Setting::name) > 0; });
    return with_settings(rules, newer);
}

}  // namespace venuesim

#include "orders/venues/builtin.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <vector>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "orders/base/words.hpp"
#include "orders/venues/rulebook_json.hpp"

namespace venuesim {
namespace {

std::string_view venue_of(const EmbeddedFile& file) { return file.name.substr(0, file.name.rfind('.')); }

/// `depth` counts the venues that are waiting for this one as their base.
const Rulebook& cached_venue(std::string_view asked_for, std::size_t depth) {
    static std::map<std::string_view, Rulebook> cache;
    const std::string_view name = rulebook_names()[parse_word("venue", asked_for, rulebook_names())];
    if (const auto found = cache.find(name); found != cache.end()) return found->second;
    if (depth == rulebook_names().size()) throw InputError("the bases lead in a circle");

    const EmbeddedFile& file = *std::ranges::find(venue_files(), name, venue_of);
    try {
        const Json json = Json::parse(file.text, nullptr, true, true);
        const std::string base = base_of(json);
        Rulebook rules = read_rulebook(json, base == name ? Rulebook{} : cached_venue(base, depth + 1));
        rules.name = rules.base = name;
        for (auto& [rule, source] : rules.sources) source.is_own = false;  // It is now a base itself.
        return cache[name] = std::move(rules);
    } catch (const std::exception& error) {
        throw InputError(fmt::format("the built-in {}: {}", file.name, error.what()));
    }
}

}  // namespace

std::span<const std::string_view> rulebook_names() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> venues;
        for (const EmbeddedFile& file : venue_files()) venues.push_back(venue_of(file));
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

}  // namespace venuesim

#include "engine/commands/rulebook_file.hpp"

#include <algorithm>

#include "orders/venues/rulebook_json.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

/// A file that gives no name is called after its `path`.
Rulebook from_json(const Json& json, const std::filesystem::path& path) {
    Rulebook rules = starting_rulebook(json);
    rules.name = path.stem().string();
    return read_rulebook(json, std::move(rules));
}

}  // namespace

Rulebook load_rulebook(const std::string& name_or_path, const std::filesystem::path& folder) {
    if (!names_a_file(name_or_path)) return builtin_rulebook(name_or_path);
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

std::string to_json(const Rulebook& rules) { return dump(write_rulebook(rules), 2); }

}  // namespace venuesim

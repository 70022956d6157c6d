// Rulebooks as JSON files. docs/reference/rulebooks.md gives the format.
#pragma once

#include <filesystem>

#include "orders/venues/builtin.hpp"
#include "orders/venues/settings.hpp"

namespace venuesim {

/// Rather than a built-in venue.
inline bool names_a_file(std::string_view rulebook) { return rulebook.find_first_of("./") != std::string_view::npos; }

/// A built-in rulebook, or the file at that path from `folder`. Throws InputError.
Rulebook load_rulebook(const std::string& name_or_path, const std::filesystem::path& folder = {});

/// From the text that to_json() gave.
Rulebook parse_rulebook(std::string_view json);

/// The `venue` line that gives this rulebook's settings.
std::string venue_line(const Rulebook& rules);

/// Every setting, and every rule in force. load_rulebook() reads it back.
std::string to_json(const Rulebook& rules);

}  // namespace venuesim

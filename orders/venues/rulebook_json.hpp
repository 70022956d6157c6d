// A rulebook as JSON. docs/reference/rulebooks.md gives the format.
#pragma once

#include "orders/base/json_values.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

// The readers throw InputError.
/// From the object under a file's "settings".
Settings read_settings(const Json& object);
/// A file that gives none is of version 1.
int version_of(const Json& json);
/// The name of the built-in rulebook that the file starts from.
std::string base_of(const Json& json);
/// `rules` as the file changes them.
Rulebook read_rulebook(const Json& json, Rulebook rules);

/// Every setting, and every rule in force. It reads back as the same rulebook.
Json write_rulebook(const Rulebook& rules);

}  // namespace venuesim

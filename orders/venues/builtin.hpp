// The built-in venues. Each is a JSON file in this folder, which the build finds and embeds.
#pragma once

#include <span>
#include <string_view>

#include "orders/base/embedded_file.hpp"
#include "orders/base/json_values.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// In alphabetical order.
std::span<const std::string_view> rulebook_names();

/// Reads the venue's file the first time that it is asked for. Throws InputError for an unknown name.
Rulebook builtin_rulebook(std::string_view name);
/// What a rulebook file starts from: its base as that is now or, for version 1, as it was in the first release.
Rulebook starting_rulebook(const Json& file);

/// The build writes this function.
std::span<const EmbeddedFile> venue_files();

}  // namespace venuesim

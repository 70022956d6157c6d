// JSON values as the words of the scenario language.
#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

namespace venuesim {

using Json = nlohmann::ordered_json;

/// A value as the scenario language would write it: `true` is "yes", and an array a list with commas.
/// Throws InputError for an object or a null.
std::string as_text(const Json& value);

/// "Peg_Hold" is "peg-hold".
std::string as_keyword(std::string_view key);

}  // namespace venuesim

// Reading JSON that people have written.
#pragma once

#include <nlohmann/json.hpp>

#include "orders/base/json_values.hpp"
#include "text/input.hpp"

namespace venuesim {

/// Parses `text`, which starts on `first_line` of the file `name`. Comments are allowed. Throws
/// PlacedError for bad syntax, a repeated key, or nesting deeper than 16.
Json parse_json(std::string_view text, std::string_view name, std::size_t first_line = 1);

/// A whole file of at most 4 MiB.
Json read_json_file(const std::string& path);

/// A decimal string, or null for no_price.
Json price_json(Price price);

/// Indented by `indent`, or on one line. Bytes that are not UTF-8 are replaced.
std::string dump(const Json& value, int indent = -1);

}  // namespace venuesim

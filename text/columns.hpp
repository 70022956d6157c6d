// Finding a table's columns by the names in its header row.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace venuesim {

/// A heading in lower case with only its letters and digits, and no unit in brackets: "Time (sec)" is "time".
std::string heading_key(std::string_view heading);

/// The first column whose heading_key() is among `names`, which are separated by spaces.
std::optional<std::size_t> find_column(std::span<const std::string> header, std::string_view names);

}  // namespace venuesim

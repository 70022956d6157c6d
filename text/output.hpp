#pragma once

#include <string>
#include <string_view>

namespace venuesim {

/// Replaces the file's contents whole or not at all, keeping its permissions and any link to it.
/// Throws PlacedError if it cannot.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace venuesim

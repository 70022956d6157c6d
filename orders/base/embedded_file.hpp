#pragma once

#include <string_view>

namespace venuesim {

/// A file that the build has put into the program. See cmake/embed.cmake.
struct EmbeddedFile {
    std::string_view name;
    std::string_view text;
};

}  // namespace venuesim

#pragma once

#include <string>
#include <vector>

namespace venuesim::cli {

/// A folder means every .scn file under it, in order of name.
std::vector<std::string> files_under(const std::vector<std::string>& paths);

}  // namespace venuesim::cli

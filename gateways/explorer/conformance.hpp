// A test run as a web page: how each rule has fared, and each failure to step through.
#pragma once

#include "scenarios/src/checking/checker.hpp"

namespace venuesim {

/// The files must have kept their steps. `engine` is empty if venuesim itself was tested, and `venue` if none was
/// forced.
std::string conformance_page(const std::vector<FileResult>& files, const std::string& engine, const std::string& venue,
                             const std::string& summary);

}  // namespace venuesim

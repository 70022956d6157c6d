#pragma once

#include "scenarios/src/checking/checker.hpp"

namespace venuesim::cli {

/// The command, and its diff.
std::string describe_rows(const Mismatch& mismatch, bool colour);

/// Each command that failed, with its place and a diff.
std::string describe_mismatches(const FileResult& file, const ScenarioResult& scenario, bool colour);

}  // namespace venuesim::cli

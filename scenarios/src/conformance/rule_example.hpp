// An example for a rule, from the library of scenarios that the build has embedded.
#pragma once

#include <span>

#include "orders/base/embedded_file.hpp"
#include "scenarios/src/checking/checker.hpp"

namespace venuesim {

std::span<const EmbeddedFile> library_files();

/// The shortest scenario that holds on the venue and in which the rule explains an event, with its steps.
std::optional<ScenarioResult> example_of(const std::string& rule, const std::string& venue);

}  // namespace venuesim

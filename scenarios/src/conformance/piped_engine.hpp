// An engine that reads JSON commands on its standard input, and answers each with a line.
#pragma once

#include <memory>

#include "scenarios/src/conformance/engine.hpp"

namespace venuesim {

/// Throws InputError if it does not start, or does not answer `hello`.
std::unique_ptr<Engine> start_piped_engine(const std::string& command, Patience patience, const Warn& warn);

}  // namespace venuesim

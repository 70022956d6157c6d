#pragma once

#include <memory>

#include "scenarios/src/conformance/engine.hpp"

namespace venuesim::cli {

/// From the values of --engine and --timeout; an empty timeout has its default. Throws InputError.
std::unique_ptr<Engine> open_engine(const std::string& engine, const std::string& timeout);

}  // namespace venuesim::cli

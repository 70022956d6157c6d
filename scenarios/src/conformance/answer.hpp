// What an engine writes back, read without trusting it. Each function throws EngineFault.
#pragma once

#include "scenarios/src/conformance/engine.hpp"

namespace venuesim {

struct Answer {
    std::vector<Report> outcomes;  ///< Details are left out.
    std::string unsupported;
};

Answer parse_answer(std::string_view line);

/// Takes the engine's name and features from its answer to `hello`.
void parse_greeting(std::string_view line, Engine& engine, const Warn& warn);

}  // namespace venuesim

// venuesim's side of the protocol for engines: the model answer.
#pragma once

#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

class OwnEngine {
public:
    /// `venue`, if not empty, is used for every scenario.
    explicit OwnEngine(const std::string& venue) : options_{venue}, interpreter_(options_) {}

    /// One line for one line. A command that cannot be used is `unsupported`, with the reason.
    std::string answer(std::string_view line);

private:
    InterpreterOptions options_;
    Interpreter interpreter_;
    std::size_t lines_ = 0;
};

}  // namespace venuesim

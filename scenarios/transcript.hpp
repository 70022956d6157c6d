// Writes commands and their events in the scenario language, so that running the text repeats them.
#pragma once

#include "scenarios/interpreter.hpp"

namespace venuesim {

/// Each command must be written before it is carried out.
class Transcript {
public:
    explicit Transcript(const Interpreter& interpreter) : interpreter_(interpreter) {}

    void write(const NewOrder& order);
    void write(const Replace& replace);
    void write(const Cancel& cancel);
    void write(const TakeLocked& request);
    void write(const Disconnect& disconnect);
    void write(const SetClock& clock);
    void write(const Statement& statement);
    void write(Events events);

    std::string text;

private:
    void start(std::string_view verb, OrderId id);
    void set(std::string_view name, std::string_view value);
    void set_changes(const Attributes& before, const Attributes& after);

    const Interpreter& interpreter_;
};

/// The text without the `>` lines of details, which a later release is free to change.
std::string without_details(std::string_view transcript);

}  // namespace venuesim

// Writes commands and their events in the scenario language, so that running the text repeats them.
#pragma once

#include "scenarios/src/language/interpreter.hpp"
#include "scenarios/src/language/line_writer.hpp"

namespace venuesim {

/// Each command must be written before it is carried out.
class Transcript {
public:
    explicit Transcript(const Interpreter& interpreter) : interpreter_(interpreter) {}

    void write(const NewOrder& order);
    void write(const Replace& replace);
    void write(const Cancel& cancel);
    void write(const Bulk& bulk);
    void write(const Purge& purge);
    void write(const Unlock& unlock);
    void write(const TakeLocked& request);
    void write(const Disconnect& disconnect);
    void write(const SetClock& clock);
    void write(const SetDate& date);
    void write(const Statement& statement);
    void write(Events events);

    /// All that has been written since it was last cleared.
    std::string& text() { return line_.flush(); }

private:
    /// The end of an order's line, which seldom differs from the last one's.
    struct Sender {
        FirmId firm{};
        PortId port{};
        Protocol via = Protocol::fix;
        std::string text;
    };

    const std::string& sender_of(const NewOrder& order);

    const Interpreter& interpreter_;
    std::string text_;
    LineWriter line_{text_};
    Sender last_sender_;
};

/// The text without the `>` lines of details, which a later release is free to change.
std::string without_details(std::string_view transcript);

}  // namespace venuesim

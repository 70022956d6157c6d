// The commands and events that one frame of a journal has recorded, as text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

struct RecordedCommand {
    std::string_view line;
    std::vector<std::string_view> events;  ///< Each with its "> ".

    bool operator==(const RecordedCommand& other) const;
};

/// They point into the transcript.
std::vector<RecordedCommand> commands_in(std::string_view transcript);

/// Without the events that name no order and take no match number, such as alerts and imbalances.
std::vector<RecordedCommand> only_about_orders(std::vector<RecordedCommand> commands);

/// Do both lines stand for one command, although another release may spell its attributes otherwise?
bool is_same_command(std::string_view recorded, std::string_view present);

/// The command's events that are about orders, with the fields that their text has. Throws InputError.
std::vector<Event> read_events(const RecordedCommand& command, Interpreter& interpreter);

}  // namespace venuesim

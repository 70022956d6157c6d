// How each command of the scenario language is written, and what it means.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "scenarios/src/language/statement.hpp"

namespace venuesim {

struct CommandForm {
    std::string_view name;
    std::string_view arguments;  ///< Capitals stand for a value, and brackets enclose what may be left out.
    std::string_view example;    ///< Arguments that would do.
    std::string_view meaning;
};

/// Every command, drills too.
std::span<const CommandForm> command_forms();
std::vector<std::string_view> command_names();

/// Null if there is no such command.
const CommandForm* find_form(std::string_view name, std::span<const CommandForm> forms = command_forms());

/// Such as "cancel ID [QTY], as in: cancel b1".
std::string usage_of(const CommandForm& form);

/// Turns `halt XYZ` into `halt symbol=XYZ`, wherever a form has `[SYMBOL]`, so that nothing else need know both.
/// It is for what users write, and not for a journal, where a line that was once refused must stay so.
Statement with_symbol_named(Statement statement);

}  // namespace venuesim

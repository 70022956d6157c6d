// The prompt's `help`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/src/language/forms.hpp"

namespace venuesim::cli {

/// The commands that only the prompt has.
std::span<const CommandForm> prompt_forms();
/// Those, and the scenario language's.
std::vector<std::string_view> prompt_commands();
/// All that `help` can explain in one word.
std::vector<std::string> help_topics();

void print_help();
/// Explains a command, a term of the glossary or a word of the trade. Throws InputError for any other.
void print_help(std::string_view topic);

}  // namespace venuesim::cli

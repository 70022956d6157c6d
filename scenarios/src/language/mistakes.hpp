// What to tell someone whose line was refused, or was taken although it looks like a slip.
#pragma once

#include <string>

#include "scenarios/src/language/statement.hpp"

namespace venuesim {

/// Adds the right way to write it, if the complaint is about the statement's shape or quotes a word of the trade.
std::string with_advice(const Statement& statement, const std::string& complaint);

/// A warning about a statement that has been carried out; usually empty.
std::string likely_slip(const Statement& statement);

}  // namespace venuesim

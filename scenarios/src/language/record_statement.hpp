// A recording's messages as statements, so that a live venue can journal them and a scenario can hold them.
#pragma once

#include "marketdata/formats/record.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

/// A `recorded` statement, or a `quote`. It names `symbol` if the record needs one.
Statement to_statement(const Record& record, std::string_view symbol, bool by_reference);

/// The bytes that a `recorded` statement gives for a feed to publish; empty if there are none.
std::string itch_message_in(const Statement& statement);

}  // namespace venuesim

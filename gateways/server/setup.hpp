// What the configuration asks a venue to start with, read from its files.
#pragma once

#include "gateways/journal/journal_header.hpp"
#include "gateways/server/config.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

struct Setup {
    std::vector<std::pair<Statement, std::size_t>> statements;  ///< Each with its line.
    JournalHeader header;                                       ///< All but the sessions' names and the date.
    bool names_rulebook = false;
    bool rulebook_is_built_in = true;
    Settings own_settings;  ///< Those on the setup's `venue` line.
};

/// The setup's `venue` line chooses the rulebook, unless one has been asked for. Its settings apply either way.
/// Throws InputError.
Setup read_setup(const ServeConfig& config);

inline Statement symbol_statement(const std::string& name) { return {{"symbol"}, {{name}}, {}}; }

}  // namespace venuesim

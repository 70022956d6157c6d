// A second, naive venue to compare the engine with. It shares the language's parsers and the rulebook's settings
// with the engine, and no matching, pricing or validation. See docs/explanations/proof.md.
#pragma once

#include "scenarios/src/language/statement.hpp"
#include "tests/model/world.hpp"

namespace venuesim::model {

/// Carries out a statement of a dense scenario. Throws InputError for a command that the model does not have.
Outcomes execute(World& world, const Statement& statement);

/// The rows that `book` would list.
Outcomes list_book(Book& book);

}  // namespace venuesim::model

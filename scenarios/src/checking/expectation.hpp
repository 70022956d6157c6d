// A `>` line, and how it is compared with what happened.
#pragma once

#include "scenarios/src/language/event_text.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

struct Expectation {
    std::string_view kind;
    Statement statement;
    std::size_t line = 0;
};

/// Throws StatementError for an unknown kind of event.
Expectation parse_expectation(std::string_view text, std::size_t start, std::size_t line);

bool matches(const Expectation& expected, const Report& actual);

/// One row of a diff. Both are set where they match.
struct Alignment {
    const Expectation* expected = nullptr;
    const Report* actual = nullptr;
};

/// Lines up the expectations with the outcomes, and with details of the kinds that they list.
std::vector<Alignment> align(const std::vector<Expectation>& expected, const std::vector<Report>& actual);

}  // namespace venuesim

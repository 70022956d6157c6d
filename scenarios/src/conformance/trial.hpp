// A scenario that is made up for one engine, and that venuesim has run as it was put together.
#pragma once

#include "scenarios/src/checking/checker.hpp"
#include "scenarios/src/conformance/translator.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

/// It starts with its `venue` line.
class Trial {
public:
    Trial(const Engine& engine, const std::string& venue, const Rulebook& rules);

    /// Adds as much of the statement as the engine can be asked for, which may be nothing. Throws InputError for one
    /// that venuesim cannot carry out.
    void add(Statement statement);
    /// Adds a seeded run of commands that keep meeting each other on a few prices.
    void add_random(std::uint64_t seed, std::size_t commands);

    std::vector<Step> steps;
    std::vector<Request> requests;  ///< One for each step.

private:
    void keep(Statement statement, Request request, std::vector<Report> reports);
    [[nodiscard]] bool is_pointless(const Request& request) const;

    const Engine& engine_;
    const Rulebook& rules_;
    Interpreter interpreter_;
    Translator translator_;
    std::set<std::string> orders_;
};

}  // namespace venuesim

// Random scenarios through venuesim and another engine, and the shortest that tells them apart.
#pragma once

#include "orders/base/random.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "scenarios/src/checking/checker.hpp"
#include "scenarios/src/conformance/engine.hpp"

namespace venuesim {

struct Difference {
    std::vector<Step> steps;           ///< From the `venue` line to the command at which the two part.
    std::optional<Mismatch> mismatch;  ///< Nothing if the engine broke down instead.
    std::string fault;
};

class Comparison {
public:
    /// Throws InputError if there is no such rulebook.
    Comparison(Engine& engine, std::string venue, std::uint64_t seed);

    /// Runs the next scenario, which has `most_commands` or fewer.
    std::optional<Difference> try_another(std::size_t most_commands);
    /// Leaves out commands and terms for as long as the two still part in the same way, or until time is up.
    Difference shrink(Difference difference, Patience time_allowed);

    std::uint64_t commands = 0;  ///< On which the two have agreed.
    std::uint64_t scenarios = 0;
    std::uint64_t declined = 0;  ///< Scenarios that the engine cut short.
    std::string last_reason;     ///< For which it did.

private:
    std::optional<Difference> run_again(const std::vector<Statement>& statements);

    Engine& engine_;
    std::string venue_;
    Rulebook rules_;
    Random random_;
};

/// As a test, with venuesim's outcomes as its expectations. `venue` is for its `venue` line.
std::string as_scenario(const Difference& difference, const std::string& title, const std::string& venue);

}  // namespace venuesim

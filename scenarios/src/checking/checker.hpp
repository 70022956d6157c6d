// Checks a file's scenarios against their `>` lines.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "scenarios/src/checking/expectation.hpp"
#include "text/input.hpp"

namespace venuesim {

struct DiffRow {
    char mark = ' ';  ///< '-' was expected, '+' happened, ' ' both.
    std::string text;
    std::string explanation;  ///< The rule and why, where venuesim has caused such an event.
};

/// One command of a scenario, with what it should cause and what it does on venuesim.
struct Step {
    Statement statement;
    std::string included_file;  ///< Empty if it is in the scenario's own.
    std::size_t line = 0;
    std::vector<Expectation> expected;
    std::vector<Report> reports;
};

/// A command whose events were not the expected ones.
struct Mismatch {
    std::size_t step = 0;  ///< Its place in the scenario.
    std::string included_file;
    std::size_t line = 0;
    std::string command;
    std::vector<DiffRow> rows;
};

struct ScenarioResult {
    std::string title;
    std::size_t line = 0;
    std::vector<Mismatch> mismatches;
    std::string error;            ///< Set if a line could not be used. The rest of the file is then not run.
    std::set<std::string> rules;  ///< Those that explained an event.
    std::vector<Step> steps;      ///< If they were asked for.

    // Only on another engine
    std::string fault;                     ///< How it broke down.
    std::vector<std::string> skipped_for;  ///< What it lacks.
    bool is_known = false;                 ///< It fails, and is listed among the known differences.

    [[nodiscard]] bool is_skipped() const { return !skipped_for.empty(); }
    [[nodiscard]] bool differs() const { return !mismatches.empty() || !fault.empty(); }
    [[nodiscard]] bool passed() const { return !differs() && error.empty() && !is_skipped(); }
};

struct FileResult {
    std::string path;
    std::vector<ScenarioResult> scenarios;
    std::string updated;                   ///< If asked for and needed: the file's bytes with expectations that pass.
    std::set<std::string> rules_in_force;  ///< In any of its scenarios.
};

struct CheckOptions {
    bool update = false;
    std::string venue;   ///< If set, it is used for every scenario.
    std::string filter;  ///< A scenario counts only if this is in its title or in its file's path, in any letter case.
    bool keeps_steps = false;
};

FileResult check_file(Input& input, const CheckOptions& options = {});
FileResult check_file(const std::string& path, const CheckOptions& options = {});

/// Nothing if every row matches. `place` is that of the step in its scenario.
std::optional<Mismatch> mismatch_in(const std::vector<Alignment>& rows, const Step& step, std::size_t place);

/// "Nasdaq 4703: why", or nothing for an event that no rule decided.
std::string rule_behind(const Report& report);

}  // namespace venuesim

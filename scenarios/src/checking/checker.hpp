// Checks a file's scenarios against their `>` lines.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "text/input.hpp"

namespace venuesim {

struct DiffRow {
    char mark = ' ';  ///< '-' was expected, '+' happened, ' ' both.
    std::string text;
    std::string explanation;  ///< For '+': the rule and why.
};

/// A command whose events were not the expected ones.
struct Mismatch {
    std::size_t line = 0;
    std::string command;
    std::vector<DiffRow> rows;
};

struct ScenarioResult {
    std::string title;
    std::size_t line = 0;
    std::vector<Mismatch> mismatches;
    std::string error;  ///< Set if a line could not be used. The rest of the file is then not run.

    [[nodiscard]] bool passed() const { return mismatches.empty() && error.empty(); }
};

struct FileResult {
    std::string path;
    std::vector<ScenarioResult> scenarios;
    std::string updated;                    ///< If asked for and needed: the file's bytes with expectations that pass.
    std::set<std::string> rules_in_force;   ///< In any of its scenarios.
    std::set<std::string> rules_exercised;  ///< Those that explained an event.
};

FileResult check_file(Input& input, bool update = false);
FileResult check_file(const std::string& path, bool update = false);

}  // namespace venuesim

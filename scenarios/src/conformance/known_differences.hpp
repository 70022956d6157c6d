// A list of the scenarios that an engine is known to fail, so that a team can adopt a suite before it passes it all.
#pragma once

#include "scenarios/src/checking/checker.hpp"

namespace venuesim {

/// The file has a scenario's title on each line, or the path of one that has no title. `#` starts a comment.
class KnownDifferences {
public:
    KnownDifferences() = default;
    /// Throws InputError.
    explicit KnownDifferences(const std::string& path);

    [[nodiscard]] bool lists(const FileResult& file, const ScenarioResult& scenario) const;
    /// The entries all of whose scenarios have run and passed.
    [[nodiscard]] std::vector<std::string> now_passing(const std::vector<FileResult>& files) const;
    /// The entries that name no scenario.
    [[nodiscard]] std::vector<std::string> unmatched(const std::vector<FileResult>& files) const;
    /// The file without what now passes, and with what fails. Comments stay.
    [[nodiscard]] std::string updated(const std::vector<FileResult>& files) const;

private:
    std::vector<std::string> lines_;
    std::set<std::string> entries_;
};

}  // namespace venuesim

// What `venuesim test` says of a whole run.
#pragma once

#include "scenarios/src/checking/checker.hpp"

namespace venuesim::cli {

struct Tally {
    explicit Tally(std::span<const FileResult> files);

    std::size_t passed = 0;
    std::size_t failed = 0;
    std::size_t errors = 0;  ///< In the scenarios themselves.
    std::size_t skipped = 0;
    std::size_t known = 0;

    [[nodiscard]] std::size_t total() const { return passed + failed + errors + skipped + known; }
};

std::string junit(const std::vector<FileResult>& files);
void print_coverage(const std::vector<FileResult>& files);
/// How many scenarios were skipped for each feature, the most first.
void print_skipped(const std::vector<FileResult>& files);

}  // namespace venuesim::cli

// The commands of `venuesim`. Each returns its exit status, and throws InputError for unusable input.
#pragma once

#include <string>
#include <vector>

namespace venuesim::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_failed = 1;    ///< A test or comparison failed.
inline constexpr int exit_unusable = 2;  ///< The input could not be used.

struct RunOptions {
    std::vector<std::string> files;
    std::string venue;
    std::string format = "text";
    bool explain = false;
};
int run(const RunOptions& options);
/// A short explained scenario, for a first look.
int run_example();

struct TestOptions {
    std::vector<std::string> paths;
    std::string junit;
    bool update = false;
};
int test(const TestOptions& options);

struct RulesOptions {
    std::string venue = "nasdaq";
    std::string format = "text";
};
int rules(const RulesOptions& options);

struct ReplayCommandOptions {
    std::vector<std::string> files;
    std::string format = "text";
    std::string rank = "arrival";
    std::string symbols;
};
int replay(const ReplayCommandOptions& options);

}  // namespace venuesim::cli

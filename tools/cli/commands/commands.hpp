// The commands of `venuesim`. Each returns its exit status, and throws InputError for unusable input.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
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
    bool check = false;
    std::string html;
};
int run(const RunOptions& options);
/// A short explained scenario, for a first look.
int run_example();

struct TestOptions {
    std::vector<std::string> paths;
    std::string venue;
    std::string filter;
    std::optional<std::string> engine;
    std::string timeout;
    std::string known;
    std::string junit;
    std::string html;
    bool update = false;
    bool coverage = false;
};
int test(const TestOptions& options);

struct CompareOptions {
    std::string engine;
    std::string venue = "plain";
    std::uint64_t seed = 1;
    std::string commands = "100000";
    std::string save;
    std::string timeout;
};
int compare(const CompareOptions& options);

struct EngineOptions {
    std::string venue;
};
int engine(const EngineOptions& options);

struct NoOptions {};
int features(const NoOptions& options);

struct DiffOptions {
    std::vector<std::string> paths;
    std::vector<std::string> venues;
};
int diff(const DiffOptions& options);

struct GenerateOptions {
    std::uint64_t seed = 1;
    std::string style = "dense";
    std::string venue = "nasdaq";
    std::string commands;
    std::string symbols;
};
int generate(const GenerateOptions& options);

struct RulesOptions {
    std::string rule;
    std::string venue = "nasdaq";
    std::string format = "text";
};
int rules(const RulesOptions& options);

struct ReplayCommandOptions {
    std::vector<std::string> files;
    std::string format = "text";
    std::string rank = "arrival";
    std::string symbols;
    std::string venue;
    std::string with;
    std::string quotes;
    std::string latency;
    std::string fees;
    std::string from;
    std::string to;
    std::string depth;
    std::string html;
    bool explain = false;
    bool demo = false;
};
int replay(const ReplayCommandOptions& options);

struct ServeOptions {
    std::string venue;
    std::string symbols;
    std::string setup;
    std::string config;
    std::string journal;
    std::string keep_days;
    std::string archive;
    std::string date;
    std::string clock;
    std::string speed = "1";
    std::string bind = "127.0.0.1";
    std::string itch;
    std::string itch_b;
    std::string itch_file;
    std::string pitch;
    std::string pitch_resend;
    std::string fix_dialect;
    std::string pin;
    std::string flow;
    std::vector<std::string> replay;
    std::string quotes;
    std::string rank = "arrival";
    std::map<std::string, int> ports;  ///< By flag; negative if not asked for.
    std::string log;
    std::string idle_timeout;
    bool log_messages = false;
    bool sync = false;
    bool busy_poll = false;
};
int serve(const ServeOptions& options);

struct ExploreOptions {
    std::string file;
    int port = 0;
    bool no_browser = false;
};
int explore(const ExploreOptions& options);

struct ShellOptions {
    std::string venue;
};
int shell(const ShellOptions& options);

/// Becomes the Python package's command, which has Dask.
[[noreturn]] void hand_over_batch(std::vector<std::string> arguments);

struct JournalOptions {
    std::string action;
    std::string folder;
};
int journal(const JournalOptions& options);

}  // namespace venuesim::cli

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/server/protocol_list.hpp"
#include "scenarios/src/checking/checker.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/print_diff.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::size_t most_differences_shown = 20;

void warn_if_torn(std::uint64_t bytes) {
    if (bytes > 0) print_notice(fmt::format("the journal ends in a torn tail of {} bytes, which is left out", bytes));
}

/// Runs the recorded commands, as a scenario, against the recorded events.
FileResult check_commands(const std::string& folder) {
    const Descriptor scenario = Descriptor::temporary(std::filesystem::temp_directory_path().string());
    std::uint64_t size = 0;
    warn_if_torn(export_journal(
        folder, [&](std::string_view text) { scenario.write_at(std::exchange(size, size + text.size()), text); }));
    Input input("the journal's export", scenario);
    return check_file(input);
}

int verify(const std::string& folder) {
    FileResult result = check_commands(folder);
    std::size_t differences = 0;
    for (ScenarioResult& scenario : result.scenarios) {
        differences += scenario.mismatches.size() + (scenario.error.empty() ? 0 : 1);
        scenario.mismatches.resize(std::min(scenario.mismatches.size(), most_differences_shown));
        if (!scenario.passed()) print_line(describe_mismatches(result, scenario, true) + scenario.error);
    }
    // The clients' own messages, through the gateways' translation.
    Recovery recovery(all_protocols(), nullptr);
    read_journal(folder, [&](std::string_view frame) { recovery.take_frame(frame); });
    if (differences == 0 && !recovery.first_difference.empty()) {
        print_line(recovery.first_difference);
        differences = 1;
    }
    const std::uint64_t commands = recovery.order_entry != nullptr ? recovery.order_entry->counters().commands : 0;
    print_line(fmt::format("{} commands, {} with other events than were recorded", with_commas(commands),
                           with_commas(differences)));
    return differences == 0 ? exit_success : exit_failed;
}

}  // namespace

int journal(const JournalOptions& options) {
    if (options.action == "verify") return verify(options.folder);
    warn_if_torn(export_journal(options.folder, print_data));
    return exit_success;
}

}  // namespace venuesim::cli

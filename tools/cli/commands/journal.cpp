#include <fmt/core.h>

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/server/protocol_list.hpp"
#include "gateways/session/streams.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

struct Verdict {
    std::uint64_t commands = 0;
    std::uint64_t differences = 0;
    std::uint64_t torn_files = 0;
};

/// Reads all that `serve` would, and runs every command of the day, where `serve` starts from the last snapshot.
void verify_day(const std::string& path, Verdict& verdict) {
    Recovery recovery(all_protocols());
    Streams streams(std::filesystem::temp_directory_path().string());
    const JournalScan scan = read_journal(path, [&](std::string_view frame, std::uint64_t) {
        recovery.take_frame(frame);
        while (const auto entry = take_entry(frame)) streams.restore(*entry, all_protocols());
    });
    if (scan.torn_bytes > 0) {
        print_notice(
            fmt::format("{} ends in a torn tail of {} bytes, which 'serve' would set aside", path, scan.torn_bytes));
        ++verdict.torn_files;
    }
    for (const auto& [frame, command, recorded, present] : recovery.differences) {
        print_line(fmt::format("{}: frame {}\n{}  - {}\n  + {}", path, frame,
                               command.empty() ? "" : "    " + command + '\n', recorded, present));
    }
    verdict.commands += recovery.commands;
    verdict.differences += recovery.difference_count;
}

int verify(const std::string& folder) {
    Verdict verdict;
    for (const std::string& path : days_in(folder)) verify_day(path, verdict);
    print_line(fmt::format("{} commands, {} with other events than were recorded", with_commas(verdict.commands),
                           with_commas(verdict.differences)));
    return verdict.differences == 0 && verdict.torn_files == 0 ? exit_success : exit_failed;
}

}  // namespace

int journal(const JournalOptions& options) {
    if (options.action == "verify") return verify(options.folder);
    export_journal(options.folder, print_data, print_notice);
    return exit_success;
}

}  // namespace venuesim::cli

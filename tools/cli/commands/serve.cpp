#include <filesystem>

#include <fmt/core.h>

#include "gateways/server/server.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

int serve(const ServeOptions& options) {
    ServeConfig config = options.config.empty() ? ServeConfig{} : read_config(options.config);
    if (!options.venue.empty()) config.venue = options.venue;
    if (!options.setup.empty()) config.setup = options.setup;
    if (!options.fix_dialect.empty()) config.access.dialect = parse_enum<Dialect>("dialect", options.fix_dialect);
    if (!options.symbols.empty()) config.symbols = list_of(options.symbols);
    for (const std::string_view processor : split(options.pin, ',')) {
        config.pin.push_back(static_cast<int>(within(parse_quantity(processor), 0, 1'023)));
    }
    for (const auto& [flag, port] : options.ports) {
        if (port >= 0) config.ports[flag] = port;
    }
    config.journal = options.journal;
    config.sync = options.sync;
    if (!options.keep_days.empty()) config.keep_days = within(parse_quantity(options.keep_days), 0, 100'000);
    config.archive = options.archive;
    if (!options.date.empty()) config.date = parse_date(options.date);
    config.clock = options.clock;
    config.speed = static_cast<double>(within(parse_decimal(options.speed, 3, "a speed"), 0, 1'000'000'000)) / 1'000;
    if (!options.flow.empty()) config.flow_seed = parse_quantity(options.flow);
    if (!options.replay.empty() || !options.quotes.empty()) {
        const std::vector<DayFiles> days = sort_into_days(options.replay, options.quotes);
        if (days.size() > 1 || config.flow_seed) {
            throw InputError("a live venue plays one recording, or background flow");
        }
        for (const std::string& file : {days.front().flow, days.front().quotes}) {
            if (file == "-" || std::filesystem::is_fifo(file)) {
                throw InputError("a live venue plays a file, not a pipe");
            }
        }
        config.replay = days.front();
        config.rank_by_reference = options.rank == "reference";
    }
    config.bind = options.bind;
    config.itch = options.itch;
    config.itch_file = options.itch_file;
    config.log_messages = options.log_messages;
    config.busy_poll = options.busy_poll;

    Log log(options.log);
    bool has_started = false;
    const auto on_ready = [&](const std::string& line) {
        log.flush();  // Whoever waits for the line then finds the warnings of the start.
        print_line(line);
        std::fflush(stdout);
        has_started = true;
    };
    try {
        venuesim::serve(std::move(config), on_ready, [&](const std::string& line) { log.write(line); });
    } catch (const std::exception& error) {
        if (!has_started) throw;
        log.write(std::string("error: ") + error.what());
        if (!options.log.empty()) throw;
        return exit_unusable;  // Standard error may be full, and only the log can give up on it.
    }
    return exit_success;
}

}  // namespace venuesim::cli

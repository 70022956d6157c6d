#include <algorithm>
#include <filesystem>
#include <map>

#include <fmt/core.h>
#include <unistd.h>

#include "gateways/server/protocol_list.hpp"
#include "gateways/server/server.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/drill.hpp"
#include "text/json.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

std::chrono::milliseconds parse_idle_timeout(const std::string& text) {
    if (same_word(text, "off")) return {};
    return std::chrono::milliseconds(within(parse_duration(text), second, 24 * hour, format_duration) / millisecond);
}

/// For a person: the line that says that the venue is ready, in words.
void print_ports(const std::string& ready, const std::string& address) {
    std::map<std::string, std::string_view> names{{"itch_requests", "MoldUDP64 re-requests"},
                                                  {"glimpse", "GLIMPSE"},
                                                  {"pitch_gap", "PITCH gap requests"},
                                                  {"pitch_spin", "PITCH spins"}};
    for (const WireProtocol& protocol : protocols_with_ports()) {
        std::string key(protocol.flag);
        std::ranges::replace(key, '-', '_');
        names[key] = protocol.title;
    }
    const Json ports = Json::parse(ready);
    print_line(fmt::format("\nThe venue is open on {}. Ctrl-C stops it.", address));
    for (const auto& [key, port] : ports.items()) {
        if (!port.is_number() || key == "http") continue;
        print_line(fmt::format("  {:<24} port {}", names.contains(key) ? names.at(key) : key, port.get<int>()));
    }
    if (!ports.contains("http")) return;
    const std::string host = address.find(':') != std::string::npos ? '[' + address + ']' : address;
    print_line("Its console is at " +
               styled(fmt::format("http://{}:{}/", host, ports["http"].get<int>()), Style::bold));
}

}  // namespace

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
    config.speed = static_cast<double>(parse_speed(options.speed)) / 1'000;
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
    config.pitch = options.pitch;
    config.pitch_resend = options.pitch_resend;
    config.itch_b = options.itch_b;
    config.itch_file = options.itch_file;
    if (!options.idle_timeout.empty()) config.idle_timeout = parse_idle_timeout(options.idle_timeout);
    config.log_messages = options.log_messages;
    config.busy_poll = options.busy_poll;

    Log log(options.log);
    bool has_started = false;
    const auto on_ready = [&](const std::string& line) {
        log.flush();  // Whoever waits for the line then finds the warnings of the start.
        print_line(line);
        if (isatty(STDOUT_FILENO) != 0) print_ports(line, options.bind);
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

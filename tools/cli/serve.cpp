#include <fmt/core.h>

#include "gateways/live/server.hpp"
#include "orders/units.hpp"
#include "orders/words.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

int serve(const ServeOptions& options) {
    ServeConfig config = options.config.empty() ? ServeConfig{} : read_config(options.config);
    if (!options.venue.empty()) config.venue = options.venue;
    if (!options.setup.empty()) config.setup = options.setup;
    if (!options.fix_dialect.empty()) config.access.dialect = parse_enum<Dialect>("dialect", options.fix_dialect);
    if (!options.symbols.empty()) config.symbols.clear();
    for (const std::string_view symbol : split(options.symbols, ',')) config.symbols.emplace_back(symbol);
    for (const std::string_view processor : split(options.pin, ',')) {
        config.pin.push_back(static_cast<int>(within(parse_quantity(processor), 0, 1'023)));
    }
    for (const auto& [flag, port] : options.ports) {
        if (port >= 0) config.ports[flag] = port;
    }
    config.journal = options.journal;
    config.sync = options.sync;
    config.clock = options.clock;
    config.speed = static_cast<double>(within(parse_decimal(options.speed, 3, "a speed"), 0, 1'000'000'000)) / 1'000;
    if (!options.flow.empty()) config.flow_seed = parse_quantity(options.flow);
    config.bind = options.bind;
    config.itch = options.itch;
    config.itch_file = options.itch_file;
    config.busy_poll = options.busy_poll;

    const auto on_ready = [](const std::string& line) {
        print_line(line);
        std::fflush(stdout);
    };
    venuesim::serve(std::move(config), on_ready, print_notice);
    return exit_success;
}

}  // namespace venuesim::cli

#include <algorithm>

#include <fmt/core.h>

#include "orders/units.hpp"
#include "orders/words.hpp"
#include "scenarios/background_flow.hpp"
#include "scenarios/dense_flow.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::int64_t most_commands = 10'000'000;

void print_realistic(const GenerateOptions& options, std::int64_t commands) {
    Interpreter interpreter(InterpreterOptions{options.venue, {}});
    std::vector<std::string> symbols;
    for (const std::string_view symbol : split(options.symbols, ',')) symbols.emplace_back(symbol);
    if (symbols.empty()) symbols.emplace_back("XYZ");
    ScriptedFlow flow(options.seed, interpreter, symbols);
    print_line(fmt::format("scenario background flow, seed {}", options.seed));
    print_line(to_string({{"venue"}, {{options.venue}}, {}}));
    for (std::int64_t done = 0; done < commands; ++done) {
        const Nanos time = std::min(flow.time(), 24 * hour - 1);
        interpreter.venue().submit(SetClock{time});
        const Statement statement = flow.next();
        interpreter.execute(statement);
        print_line(fmt::format("time {}\n{}", format_time(time), to_string(statement)));
    }
}

}  // namespace

int generate(const GenerateOptions& options) {
    const std::int64_t commands = within(parse_quantity(options.commands), 1, most_commands);
    if (options.style == "realistic") {
        print_realistic(options, commands);
    } else {
        fmt::print("{}", dense_scenario(options.seed, options.venue, commands));
    }
    return exit_success;
}

}  // namespace venuesim::cli

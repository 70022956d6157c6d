#include <algorithm>

#include <fmt/core.h>
#include <unistd.h>

#include "marketdata/formats/itch_file.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/generators/background_flow.hpp"
#include "scenarios/src/generators/dense_flow.hpp"
#include "scenarios/src/generators/generated_day.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::int64_t most_commands = 10'000'000;
constexpr std::int64_t most_messages = 1'000'000'000;
constexpr std::int64_t most_symbols = 20'000;

std::vector<std::string> symbols_of(const GenerateOptions& options) {
    if (options.symbols.empty()) return {"XYZ"};
    if (!OrderNames::is_number(options.symbols)) {
        std::vector<std::string> listed = list_of(options.symbols);
        if (listed.empty()) throw InputError("--symbols names no symbol");
        return listed;
    }
    std::vector<std::string> symbols(within(parse_quantity(options.symbols), 1, most_symbols));
    for (std::size_t number = 0; number < symbols.size(); ++number) symbols[number] = fmt::format("S{:04}", number + 1);
    return symbols;
}

void print_itch(const GenerateOptions& options) {
    if (isatty(STDOUT_FILENO) != 0) throw InputError("ITCH is not text; send it to a file with > day.itch");
    const std::int64_t commands =
        options.commands.empty() ? 200'000 : within(parse_quantity(options.commands), 1, most_messages);
    const auto day = generate_day(options.seed, symbols_of(options), commands);
    std::string bytes;
    for (Record record; day->next(record); bytes.clear()) {
        append_itch(bytes, record);
        std::fwrite(bytes.data(), 1, bytes.size(), stdout);
    }
}

void print_realistic(const GenerateOptions& options, std::int64_t commands) {
    Interpreter interpreter(InterpreterOptions{options.venue, {}});
    ScriptedFlow flow(options.seed, interpreter, symbols_of(options));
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
    if (options.style == "itch") {
        print_itch(options);
        return exit_success;
    }
    const std::int64_t commands =
        options.commands.empty() ? 200 : within(parse_quantity(options.commands), 1, most_commands);
    if (options.style == "realistic") {
        print_realistic(options, commands);
    } else {
        print_data(dense_scenario(options.seed, options.venue, commands));
    }
    return exit_success;
}

}  // namespace venuesim::cli

// model_check: compares the engine with the model on dense scenarios. See docs/proof.md.
#include <algorithm>
#include <fstream>
#include <sstream>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "scenarios/src/generators/dense_flow.hpp"
#include "tests/model/comparison.hpp"

namespace venuesim::model {
namespace {

constexpr std::string_view usage =
    "usage: model_check [--venue NAME] [--commands N] [--seed N] [--both SETTING=VALUE] [--model SETTING=VALUE]";

/// Many short scenarios meet more kinds of market than one long one, and shrink faster.
constexpr std::int64_t scenario_length = 500;

struct Options {
    Lines venues{"plain", "nasdaq", "bx", "psx", "nyse", "cboe"};
    std::int64_t commands = 10'000;  ///< For each venue.
    std::uint64_t first_seed = 1;
    Settings for_both;
    Settings for_model;
};

Setting read_setting(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError(std::string(usage));
    return {text.substr(0, equals), text.substr(equals + 1)};
}

Options read_options(const Lines& arguments) {
    if (arguments.size() % 2 != 0) throw InputError(std::string(usage));
    Options options;
    for (std::size_t position = 0; position < arguments.size(); position += 2) {
        const std::string& name = arguments[position];
        const std::string& value = arguments[position + 1];
        if (name == "--venue") {
            options.venues = {value};
        } else if (name == "--commands") {
            options.commands = within(parse_quantity(value), 1, highest_quantity);
        } else if (name == "--seed") {
            options.first_seed = parse_quantity(value);
        } else if (name == "--both") {
            options.for_both.push_back(read_setting(value));
        } else if (name == "--model") {
            options.for_model.push_back(read_setting(value));
        } else {
            throw InputError(std::string(usage));
        }
    }
    return options;
}

/// The title and the venue line are left out: the contest says which rules apply.
Lines dense_commands(std::uint64_t seed, const std::string& venue, std::int64_t count) {
    std::istringstream text(dense_scenario(seed, venue, count, {.halts = false}));
    Lines commands;
    for (std::string line; std::getline(text, line);) {
        if (!line.starts_with("scenario ") && !line.starts_with("venue ")) commands.push_back(line);
    }
    return commands;
}

void report_mismatch(const Contest& contest, std::uint64_t seed, const Lines& commands) {
    const Lines few = shrink(contest, commands);
    const std::string scenario = as_scenario(contest, few);
    const std::string file = fmt::format("mismatch-{}-{}.scn", contest.venue, seed);
    fmt::print("{}: seed {} disagrees, shrunk to {} commands. The model expects:\n{}", contest.venue, seed, few.size(),
               scenario);
    if (!(std::ofstream(file) << scenario << std::flush)) throw InputError("cannot write " + file);
    fmt::print("To see what the engine does: venuesim test {}\n", file);
}

bool check(const Contest& contest, const Options& options) {
    Tally tally;
    std::uint64_t seed = options.first_seed;
    for (std::int64_t left = options.commands; left > 0; left -= scenario_length, ++seed) {
        const Lines commands = dense_commands(seed, contest.venue, std::min(left, scenario_length));
        if (!agree(contest, commands, tally)) {
            report_mismatch(contest, seed, commands);
            return false;
        }
    }
    fmt::print("{}: {} commands agree, with {} trades, {} routes, {} cancellations and {} rejections\n", contest.venue,
               options.commands, tally[EventKind::trade], tally[EventKind::routed], tally[EventKind::cancelled],
               tally[EventKind::rejected]);
    return true;
}

}  // namespace
}  // namespace venuesim::model

int main(int argc, char** argv) try {
    using namespace venuesim::model;
    const Options options = read_options({argv + 1, argv + argc});
    bool all_agree = true;
    for (const std::string& venue : options.venues) {
        all_agree = check({venue, options.for_both, options.for_model}, options) && all_agree;
    }
    return all_agree ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs((std::string(error.what()) + "\n").c_str(), stderr);
    return 2;
}

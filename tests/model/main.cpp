// model_check: compares the engine with the model on dense scenarios. See docs/explanations/proof.md.
#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/generators/dense_flow.hpp"
#include "tests/model/comparison.hpp"

namespace venuesim::model {
namespace {

constexpr std::string_view usage =
    "usage: model_check [--venue NAME] [--commands N] [--seed N] [--without AREA] [--keep-going]\n"
    "                   [--both SETTING=VALUE] [--model SETTING=VALUE]";

/// Many short scenarios meet more kinds of market than one long one, and shrink faster.
constexpr std::int64_t scenario_length = 500;

struct Options {
    Lines venues{"plain", "nasdaq", "bx", "psx", "nyse", "cboe"};
    std::int64_t commands = 10'000;  ///< For each venue.
    std::uint64_t first_seed = 1;
    DenseOptions areas;
    bool keeps_going = false;
    Settings for_both;
    Settings for_model;
};

Setting read_setting(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError(std::string(usage));
    return {text.substr(0, equals), text.substr(equals + 1)};
}

bool& area_named(DenseOptions& areas, const std::string& name) {
    struct Area {
        std::string_view name;
        bool DenseOptions::* is_on;
    };
    static constexpr auto table = std::to_array<Area>({{"halts", &DenseOptions::halts},
                                                       {"hours", &DenseOptions::hours},
                                                       {"auto-bands", &DenseOptions::auto_bands},
                                                       {"allocation", &DenseOptions::allocation},
                                                       {"risk", &DenseOptions::risk},
                                                       {"slow-markets", &DenseOptions::slow_markets},
                                                       {"second-symbol", &DenseOptions::second_symbol},
                                                       {"series", &DenseOptions::series}});
    return areas.*find_named("area", name, table).is_on;
}

Options read_options(const Lines& arguments) {
    Options options;
    for (std::size_t position = 0; position < arguments.size(); ++position) {
        const std::string& name = arguments[position];
        if (name == "--keep-going") {
            options.keeps_going = true;
            continue;
        }
        if (++position == arguments.size()) throw InputError(std::string(usage));
        const std::string& value = arguments[position];
        if (name == "--venue") {
            options.venues = {value};
        } else if (name == "--commands") {
            options.commands = within(parse_quantity(value), 1, highest_quantity);
        } else if (name == "--seed") {
            options.first_seed = parse_quantity(value);
        } else if (name == "--without") {
            for (const std::string_view area : split(value, ',')) area_named(options.areas, std::string(area)) = false;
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
Lines dense_commands(std::uint64_t seed, const std::string& venue, std::int64_t count, DenseOptions areas) {
    std::istringstream text(dense_scenario(seed, venue, count, areas));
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
    Tally unused;
    fmt::print("The engine has:\n{}For its reasons: venuesim run --explain {}\n", *disagreement(contest, few, unused),
               file);
    std::fflush(stdout);
}

bool check(const Contest& contest, const Options& options) {
    Tally tally;
    std::int64_t agreed = 0;
    std::int64_t mismatches = 0;
    std::uint64_t seed = options.first_seed;
    for (std::int64_t left = options.commands; left > 0; left -= scenario_length, ++seed) {
        const std::int64_t length = std::min(left, scenario_length);
        const Lines commands = dense_commands(seed, contest.venue, length, options.areas);
        if (!disagreement(contest, commands, tally)) {
            agreed += length;
            continue;
        }
        ++mismatches;
        report_mismatch(contest, seed, commands);
        if (!options.keeps_going) return false;
    }
    fmt::print("{}: {} commands agree, and {} scenarios disagree\n", contest.venue, agreed, mismatches);
    for (const auto& [what, times] : tally) fmt::print("{:>12} {}\n", times, what);
    std::fflush(stdout);
    return mismatches == 0;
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

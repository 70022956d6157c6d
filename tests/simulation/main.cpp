// simulate [CRASHES [FIRST_SEED]]: runs live venues through that many crashes in all. See docs/explanations/proof.md.
#include <filesystem>

#include <fmt/core.h>
#include <unistd.h>

#include "orders/base/units.hpp"
#include "tests/simulation/simulation.hpp"

int main(int count, char** arguments) {
    using namespace venuesim;
    constexpr std::int64_t crashes_for_a_seed = 20;
    std::int64_t seed = 0;
    std::string folder;
    try {
        const std::int64_t crashes = count > 1 ? parse_quantity(arguments[1]) : 100;
        simulation::Tally tally;
        for (seed = count > 2 ? parse_quantity(arguments[2]) : 1; tally.crashes < crashes; ++seed) {
            folder = std::filesystem::temp_directory_path() / fmt::format("venuesim-simulation-{}-{}", getpid(), seed);
            simulation::simulate(seed, crashes_for_a_seed, folder, tally);
            std::filesystem::remove_all(folder);
        }
        fmt::print(
            "{} crashes, {} torn tails, {} clean stops, {} days, {} messages checked, {} comparisons with the books\n",
            tally.crashes, tally.torn_tails, tally.clean_stops, tally.days, tally.messages, tally.comparisons);
        return 0;
    } catch (const std::exception& error) {
        fmt::print("{}\n'simulate 1 {}' repeats this. The journal is in {}\n", error.what(), seed, folder);
        return 1;
    }
}

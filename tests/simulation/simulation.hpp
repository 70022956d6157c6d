// Clients on every protocol trade on a venue that crashes, restarts and rolls its day. All that happens follows from a
// seed. docs/explanations/proof.md says what is checked.
#pragma once

#include <cstdint>
#include <string>

namespace venuesim::simulation {

struct Tally {
    std::int64_t crashes = 0;
    std::int64_t clean_stops = 0;
    std::int64_t days = 0;
    std::int64_t torn_tails = 0;
    std::int64_t comparisons = 0;
    std::uint64_t messages = 0;
};

/// Runs one venue through that many crashes, with its journal in `folder`. Throws at the first thing that is wrong.
void simulate(std::uint64_t seed, std::int64_t crashes, const std::string& folder, Tally& tally);

}  // namespace venuesim::simulation

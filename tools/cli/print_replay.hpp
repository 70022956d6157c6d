#pragma once

#include "scenarios/src/replay/replay.hpp"

namespace venuesim::cli {

/// With `explain`, every event of the user's orders comes first, with its rule.
void print_replay(const ReplayReport& report, bool explain);

}  // namespace venuesim::cli

#pragma once

#include "scenarios/snapshot.hpp"

namespace venuesim::cli {

/// Prices down the middle, with each queue's front next to its price.
void print_ladder(const Snapshot& view);

}  // namespace venuesim::cli

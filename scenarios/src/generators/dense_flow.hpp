// Seeded scenarios in which a venue's features keep meeting each other on a few nearby prices.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace venuesim {

struct DenseOptions {
    bool halts = true;  ///< Without them, and so without reopening crosses, all trading is continuous.
};

/// A scenario with no expectations: a few lines of setup, then `commands` commands, all in market hours.
/// `venue` names a built-in rulebook. The same arguments give the same text on every platform.
std::string dense_scenario(std::uint64_t seed, std::string_view venue, std::size_t commands, DenseOptions options = {});

}  // namespace venuesim

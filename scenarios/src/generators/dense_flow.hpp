// Seeded scenarios in which a venue's features keep meeting each other on a few nearby prices.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace venuesim {

struct Rulebook;

/// What a scenario may have besides continuous trading. Each takes some of these, as its seed decides.
struct DenseOptions {
    bool halts = true;  ///< And circuit breakers.
    bool hours = true;  ///< The open, the close, and the sessions around them.
    bool auto_bands = true;
    bool allocation = true;  ///< Other than the venue's own.
    bool risk = true;
    bool slow_markets = true;
    bool second_symbol = true;
    bool series = true;  ///< Where the venue lists them.
};

/// A scenario with no expectations: a few lines of setup, then `commands` commands.
/// `venue` names a built-in rulebook. The same arguments give the same text on every platform.
std::string dense_scenario(std::uint64_t seed, std::string_view venue, std::size_t commands, DenseOptions options = {});
/// The same for any rulebook, though its `venue` line then has only that rulebook's name.
std::string dense_scenario(std::uint64_t seed, const Rulebook& rules, std::size_t commands, DenseOptions options = {});

}  // namespace venuesim

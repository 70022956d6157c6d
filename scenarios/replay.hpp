// Runs recorded order flow through the matching core, and scores the core's choices against the record.
#pragma once

#include <string>
#include <vector>

#include "venuesim/types.hpp"

namespace venuesim {

class Input;

struct ReplayOptions {
    bool rank_by_reference = false;
    std::vector<std::string> symbols;  ///< Empty for all.
};

/// A recorded execution for which the core chose another order.
struct Disagreement {
    std::string file;
    std::uint64_t position = 0;
    Nanos time = 0;
    std::string symbol;
    Side side = Side::buy;
    Quantity qty = 0;
    OrderId recorded = 0;
    Price recorded_price = 0;
    OrderId chosen = 0;
    Price chosen_price = 0;
};

struct ReplayReport {
    /// More are counted but not listed, so that memory stays bounded.
    static constexpr std::size_t most_listed = 100'000;

    std::uint64_t messages = 0;
    std::uint64_t executions = 0;  ///< Those that were scored.
    std::uint64_t agreed = 0;
    std::uint64_t unscored = 0;        ///< Executions in a cross, or of an order whose entry is not in the file.
    std::uint64_t unknown_orders = 0;  ///< Messages about an order whose entry is not in the file.
    std::uint64_t resting = 0;         ///< Orders left at the end.
    std::vector<Disagreement> disagreements;
};

/// Replays one recording on empty books, and adds to the report. Throws PlacedError for bad input.
void replay(Input& input, const ReplayOptions& options, ReplayReport& report);

}  // namespace venuesim

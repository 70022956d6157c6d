// The user's side of a replay: statements, each with the time at which it was sent.
#pragma once

#include <filesystem>

#include "scenarios/src/language/statement.hpp"
#include "text/input.hpp"

namespace venuesim {

struct TimedStatement {
    std::optional<Nanos> time;  ///< Nothing for the start of the replay.
    Nanos delay = 0;            ///< After that.
    Statement statement;
    std::size_t line = 0;
    Date date = 0;  ///< 0 for every day.
};

struct OwnOrders {
    static constexpr std::size_t most_statements = 2'000'000;

    std::string file;
    std::vector<TimedStatement> statements;
    std::vector<std::string> warnings;

    /// Throws InputError past the limit.
    void add(TimedStatement statement);
};

/// Does it travel to the venue? The others set the scene, and take no time.
bool is_message(const Statement& statement);

/// A scenario, JSON Lines or a CSV blotter, recognised by content. Throws PlacedError.
OwnOrders read_own_orders(Input& input);

}  // namespace venuesim

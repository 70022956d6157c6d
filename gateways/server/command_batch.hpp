// The commands of one POST. They are tried on an empty venue first, so that a mistake in one stops them all.
#pragma once

#include <chrono>
#include <set>

#include "gateways/server/sequencer.hpp"

namespace venuesim::http {

class CommandBatch {
public:
    static constexpr std::size_t most_commands = 10'000;
    static constexpr std::size_t most_events = 100'000;
    /// After this long the matching thread goes back to its other clients.
    static constexpr auto longest_turn = std::chrono::milliseconds(50);

    /// Throws InputError for a body that cannot be read.
    explicit CommandBatch(std::string_view body);

    /// On the matching thread. Gives the reply once every command has been run, and throws InputError for one that
    /// cannot be.
    std::optional<std::string> take_turn(Desk& desk);

private:
    struct Line {
        Statement statement;
        std::size_t number = 0;
    };

    void set_stage(Desk& desk);
    void rehearse(const Line& line, const Desk& desk);
    void run(const Line& line, Desk& desk);

    std::vector<Line> lines_;
    std::size_t rehearsed_ = 0;
    std::size_t done_ = 0;
    std::unique_ptr<Interpreter> stage_;
    std::set<std::string> on_stage_;  ///< The names that have been looked for in the live venue.
    std::string events_;
    std::size_t event_count_ = 0;
    bool is_truncated_ = false;
};

}  // namespace venuesim::http

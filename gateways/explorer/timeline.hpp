// A run as the web page plays it: each step's events, and the book after them. The page and the program
// ship together, so this JSON is private to them; tools/page/timeline.d.ts describes it.
#pragma once

#include "engine/commands/auction_outlook.hpp"
#include "engine/commands/book_view.hpp"
#include "scenarios/src/replay/replay.hpp"

namespace venuesim {

struct TimelineStep {
    static constexpr std::size_t most_events = 200;
    static constexpr std::size_t depth = 60;

    std::size_t line = 0;  ///< 0 for a mere sample of a replay.
    std::string command;
    std::string note;  ///< The comment above the command.
    std::vector<Report> events;
    BookView view;
    std::vector<std::string> missing;     ///< Expected, but did not happen.
    std::vector<std::string> unexpected;  ///< Happened, but was not expected.
    AuctionOutlook auction;               ///< Only a scenario has it: a live venue or a replay has no time to spare.
};

struct Scene {
    std::string title;
    std::string venue;
    std::vector<std::string_view> offers;  ///< What an order may ask for there.
    std::vector<TimelineStep> steps;
    std::string closing;  ///< The comment below the last command.

    void set_venue(const Venue& chosen);
};

struct Timeline {
    /// Later steps are run, but left out.
    static constexpr std::size_t most_steps = 2'000;

    std::vector<Scene> scenes;
    std::string error;  ///< What stopped the run, with its place.
    bool truncated = false;
    bool omits_events = false;
    bool has_expectations = false;
    std::uint64_t events_seen = 0;  ///< On a live venue: the number of the step's last event.
};

/// Adds the file's scenarios, as far as any error.
void add_script(Input& input, const std::string& venue, Timeline& timeline);

/// Keeps every step of a replay that concerns the user's orders, and a sample of the rest.
void add_replay_step(const ReplayStep& step, const Interpreter& state, Timeline& timeline);

std::string to_json(const Timeline& timeline);

}  // namespace venuesim

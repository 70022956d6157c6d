// Takes a live venue through time: its timers, its playback, and the end of each day. A clock that runs and a command
// that moves it go the same way.
#pragma once

#include "gateways/server/playback.hpp"
#include "gateways/server/venue_clock.hpp"
#include "risk/limits.hpp"

namespace venuesim {

/// What the timekeeper needs of the matching thread.
class TimekeeperHost {
public:
    virtual ~TimekeeperHost() = default;
    /// Writes and releases what has been recorded, if that is much.
    virtual void commit_if_large() = 0;
    /// Serves the clients' requests that are waiting, in the course of a long jump.
    virtual void serve_clients() = 0;
    /// For a venue whose day has ended.
    virtual void start_next_day() = 0;
};

class Timekeeper {
public:
    /// `playback` may be null.
    Timekeeper(Journaler& journaler, VenueClock clock, Playback* playback, TimekeeperHost& host, Notify notify)
        : journaler_(journaler), clock_(clock), playback_(playback), host_(host), notify_(std::move(notify)) {}

    /// The clock's time, within the venue's day and not before the venue's own.
    [[nodiscard]] Nanos now();
    /// The same, but never past a message of the playback, which must keep its own time.
    [[nodiscard]] Nanos time_for_request() { return std::min(now(), next_play()); }
    [[nodiscard]] std::chrono::microseconds real_time_until_due();

    /// Brings the venue up to the clock, or some of the way if a playback is faster than the machine.
    void catch_up();
    /// Takes the venue to where the clock starts. With `trades_anyway` that day trades whatever the calendar says.
    void start(bool trades_anyway);
    /// Runs a statement at the present time. The clock follows one that moves it.
    std::vector<Report> control(const Statement& statement);

private:
    [[nodiscard]] const Venue& venue() const { return journaler_.order_entry().venue(); }
    [[nodiscard]] Nanos next_play() const {
        return playback_ != nullptr ? std::max(playback_->next_time(), venue().now()) : unlimited;
    }

    void take_new_speed();
    std::vector<Report> jump_to(Instant target, bool trades_anyway);
    void play_through(Nanos time, std::vector<Report>& reports);
    void roll(const SetDate& next, std::vector<Report>& reports);
    void report(Events events, std::vector<Report>& reports) const;

    Journaler& journaler_;
    VenueClock clock_;
    Playback* playback_;
    TimekeeperHost& host_;
    Notify notify_;
};

}  // namespace venuesim

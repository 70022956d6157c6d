// The only clock of a live venue. The matching thread reads it, and stamps commands with it.
#pragma once

#include <chrono>

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// A date and a time of day in one number: nanoseconds of New York's clock since 1970.
using Instant = Nanos;

inline constexpr Nanos day_length = 24 * hour;
constexpr Instant instant_of(Date date, Nanos time = 0) { return date * day_length + time; }
constexpr Date date_of(Instant instant) { return static_cast<Date>(instant / day_length); }
inline Instant instant_of(const Venue& venue) { return instant_of(venue.date(), venue.now()); }

Instant new_york_instant(std::chrono::system_clock::time_point moment = std::chrono::system_clock::now());

class VenueClock {
public:
    using Real = std::chrono::steady_clock;

    /// `speed` is venue seconds to a real one; at 0 only commands move the clock. One that `follows_wall` keeps its
    /// distance from New York's own clock, when that changes for the summer too.
    VenueClock(Instant start, double speed, bool follows_wall) : speed_(speed), follows_wall_(follows_wall) {
        jump_to(start);
    }

    /// It can go back when New York's clock does.
    [[nodiscard]] Instant now();
    void jump_to(Instant instant);
    void set_speed(double speed);
    /// How long to wait for it to reach `instant`; a minute at most.
    [[nodiscard]] std::chrono::microseconds real_time_until(Instant instant);
    [[nodiscard]] bool follows_wall() const { return follows_wall_; }

private:
    double speed_;
    bool follows_wall_;
    Instant base_ = 0;
    Real::time_point base_at_;
    Nanos ahead_of_wall_ = 0;
};

}  // namespace venuesim

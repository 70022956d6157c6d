// The only clock of a live venue. The matching thread reads it, and stamps commands with it.
#pragma once

#include <chrono>

#include "venuesim/types.hpp"

namespace venuesim {

class VenueClock {
public:
    using Real = std::chrono::steady_clock;

    /// `speed` is venue seconds to a real one; at 0 only commands move the clock.
    VenueClock(Nanos start, double speed) : speed_(speed) { jump_to(start); }

    /// It stops just short of midnight.
    [[nodiscard]] Nanos now() const;
    void jump_to(Nanos time);
    /// How long to wait for it to reach `time`; a minute at most.
    [[nodiscard]] std::chrono::microseconds real_time_until(Nanos time) const;

private:
    double speed_;
    Nanos base_ = 0;
    Real::time_point base_at_;
};

Nanos new_york_time_of_day(std::chrono::system_clock::time_point instant);

}  // namespace venuesim

#include "gateways/server/venue_clock.hpp"

#include <algorithm>

#include "text/timestamps.hpp"

namespace venuesim {

using namespace std::chrono;

Instant new_york_instant(system_clock::time_point moment) {
    return new_york_local(duration_cast<nanoseconds>(moment.time_since_epoch()).count());
}

Instant VenueClock::now() {
    const Real::time_point real = Real::now();
    if (follows_wall_ && real - base_at_ >= seconds(1)) {
        base_ = new_york_instant() + ahead_of_wall_;
        base_at_ = real;
    }
    const double elapsed = duration<double, std::nano>(real - base_at_).count() * speed_;
    return base_ + static_cast<Nanos>(std::clamp<double>(elapsed, 0, 2 * day_length));
}

void VenueClock::jump_to(Instant instant) {
    base_ = instant;
    base_at_ = Real::now();
    if (follows_wall_) ahead_of_wall_ = instant - new_york_instant();
}

void VenueClock::set_speed(double speed) {
    jump_to(now());
    speed_ = speed;
    follows_wall_ = follows_wall_ && speed == 1;
}

microseconds VenueClock::real_time_until(Instant instant) {
    const Instant present = now();
    if (instant <= present) return {};
    if (speed_ == 0) return minutes(1);
    const double wait = std::clamp<double>(static_cast<double>(instant - present) / speed_, 0, minute);
    return ceil<microseconds>(nanoseconds(static_cast<Nanos>(wait)));
}

}  // namespace venuesim

#include "gateways/server/venue_clock.hpp"

#include <algorithm>

#include "text/timestamps.hpp"

namespace venuesim {

using namespace std::chrono;

Nanos VenueClock::now() const {
    const double elapsed = duration<double, std::nano>(Real::now() - base_at_).count() * speed_;
    return std::min(base_ + static_cast<Nanos>(std::min<double>(elapsed, 24 * hour)), 24 * hour - 1);
}

void VenueClock::jump_to(Nanos time) {
    base_ = time;
    base_at_ = Real::now();
}

microseconds VenueClock::real_time_until(Nanos time) const {
    if (time <= now()) return {};
    if (speed_ == 0 || time >= 24 * hour) return minutes(1);
    const double wait = std::clamp<double>(static_cast<double>(time - now()) / speed_, 0, minute);
    return ceil<microseconds>(nanoseconds(static_cast<Nanos>(wait)));
}

Nanos new_york_time_of_day(system_clock::time_point instant) {
    return new_york_moment(duration_cast<nanoseconds>(instant.time_since_epoch()).count()).time;
}

}  // namespace venuesim

#include "gateways/live/venue_clock.hpp"

#include <algorithm>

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
    if (speed_ == 0 || time >= 24 * hour) return minutes(1);
    const double wait = std::clamp<double>(static_cast<double>(time - now()) / speed_, 0, minute);
    return ceil<microseconds>(nanoseconds(static_cast<Nanos>(wait)));
}

// By the US rule since 2007. GCC 12 has no time zone database, and a minimal system may have none either.
Nanos new_york_time_of_day(system_clock::time_point instant) {
    const year this_year = year_month_day(floor<days>(instant)).year();
    const bool is_summer = instant >= sys_days(this_year / March / Sunday[2]) + 7h &&
                           instant < sys_days(this_year / November / Sunday[1]) + 6h;
    const auto local = instant - (is_summer ? 4h : 5h);
    return duration_cast<nanoseconds>(local - floor<days>(local)).count();
}

}  // namespace venuesim

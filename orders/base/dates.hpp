// Dates, and the span of them that a venue knows.
#pragma once

#include "venuesim/types.hpp"

namespace venuesim {

inline constexpr Nanos whole_day = 24 * hour;

inline constexpr Date earliest_date = 365;   ///< 1971-01-01, so that 0 can mean no date.
inline constexpr Date latest_date = 84'005;  ///< 2199-12-31, so that Nanos holds the time between any two.
inline constexpr Date usual_date = 20'458;   ///< 2026-01-05, a Monday.

/// The most days that one command may run the clock through.
inline constexpr Date longest_jump = 3'660;

}  // namespace venuesim

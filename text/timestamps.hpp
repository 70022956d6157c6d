// Times of day as files spell them, with or without a date and a zone.
#pragma once

#include <string>
#include <string_view>

#include "venuesim/types.hpp"

namespace venuesim {

/// A moment in New York.
struct Moment {
    std::string date;  ///< Equal for moments of one day in one file; empty if none was given.
    Nanos time = 0;
};

/// From nanoseconds since 1970 in UTC, to those since New York's clocks showed 1970-01-01 00:00. It reads the system's
/// time zone database once, and throws InputError if there is none.
Nanos new_york_local(Nanos utc);
/// The same, as a day and a time.
Moment new_york_moment(Nanos utc);

/// Reads the forms in docs/files.md. A time with no zone is New York's, unless it is in FIX's form.
/// Throws InputError, with the cause, for one that could be read two ways.
Moment parse_moment(std::string_view text);

/// Gives each moment's time, and throws InputError once they are of two days.
class OneDay {
public:
    Nanos time_of(const Moment& moment);

private:
    std::string date_;
};

}  // namespace venuesim

// Times of day as files spell them, with or without a date and a zone.
#pragma once

#include <string>
#include <string_view>

#include "venuesim/types.hpp"

namespace venuesim {

/// A moment in New York.
struct Moment {
    Date date = 0;  ///< 0 if none was given.
    Nanos time = 0;
};

/// From nanoseconds since 1970 in UTC, to those since New York's clocks showed 1970-01-01 00:00. It reads the system's
/// time zone database once, and throws InputError if there is none.
Nanos new_york_local(Nanos utc);
/// The same, as a day and a time.
Moment new_york_moment(Nanos utc);

/// Reads the forms in docs/reference/files.md. A time with no zone is New York's, unless it is in FIX's form.
/// Throws InputError, with the cause, for one that could be read two ways.
Moment parse_moment(std::string_view text);

/// A date in any of those forms. One such as 03/04/2024 has the month first, unless it has dots.
Date parse_day(std::string_view text);
/// The date that a file's name holds, as 2024-03-28, 20240328 or Nasdaq's 03282024; 0 if it holds none.
Date date_in_name(const std::string& path);

/// Gives each moment's time, and throws InputError once they are of two days.
class OneDay {
public:
    Nanos time_of(const Moment& moment);
    /// 0 while no moment has had one.
    [[nodiscard]] Date date() const { return date_; }

private:
    Date date_ = 0;
};

}  // namespace venuesim

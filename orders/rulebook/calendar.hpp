// On which days a venue trades, and its hours on each.
#pragma once

#include "orders/base/dates.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

// `standing` is a rulebook as it was given, with the hours of an ordinary day.
bool trades_on(const Rulebook& standing, Date date);
/// Do the US exchanges close at 13:00 that day?
bool is_us_half_day(Date date);
/// For a day without trading, it is when the market would have closed.
Nanos market_close_on(const Rulebook& standing, Date date);

/// Gives `today` the hours of that date. On a day without trading, they all come as the day ends.
void set_hours(Rulebook& today, const Rulebook& standing, Date date, bool trades);
/// Opens the market later or closes it earlier. A time that would do neither is passed over.
void narrow_hours(Rulebook& today, Nanos opens, Nanos closes);
inline bool is_closed_all_day(const Rulebook& today) { return today.system_open == whole_day; }

/// Such as "2026-12-24,2027-01-04", or "off" for none.
std::vector<Date> parse_dates(std::string_view text);
std::string format_dates(const std::vector<Date>& dates);

}  // namespace venuesim

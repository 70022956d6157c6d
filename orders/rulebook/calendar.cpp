#include "orders/rulebook/calendar.hpp"

#include <algorithm>
#include <chrono>

#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

namespace civil = std::chrono;

constexpr Nanos half_day_close = time_of_day(13, 0);
constexpr std::size_t most_listed_dates = 4'096;
constexpr civil::year first_juneteenth{2022};

civil::sys_days day_of(Date date) { return civil::sys_days(civil::days(date)); }

/// By the anonymous Gregorian algorithm.
civil::sys_days easter_sunday(civil::year year) {
    const int golden = static_cast<int>(year) % 19;
    const int century = static_cast<int>(year) / 100;
    const int in_century = static_cast<int>(year) % 100;
    const int moon = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    const int to_sunday = (32 + 2 * (century % 4) + 2 * (in_century / 4) - moon - in_century % 4) % 7;
    const int correction = (golden + 11 * moon + 22 * to_sunday) / 451;
    return civil::sys_days(year / civil::March / 22) + civil::days(moon + to_sunday - 7 * correction);
}

/// A holiday on a Saturday is kept on the Friday, and one on a Sunday on the Monday.
civil::sys_days observed(civil::sys_days holiday) {
    const civil::weekday weekday(holiday);
    return holiday + civil::days(weekday == civil::Saturday ? -1 : weekday == civil::Sunday ? 1 : 0);
}

civil::sys_days thanksgiving(civil::year year) { return year / civil::November / civil::Thursday[4]; }

/// Only the day's own year is asked, so the last day of a year never stands in for New Year's Day.
bool is_us_holiday(civil::sys_days today) {
    using namespace civil;
    const year now = year_month_day(today).year();
    const auto holidays = std::to_array<sys_days>({
        observed(now / January / 1),
        now / January / Monday[3],
        now / February / Monday[3],
        easter_sunday(now) - days(2),
        now / May / Monday[last],
        observed(now / July / 4),
        now / September / Monday[1],
        thanksgiving(now),
        observed(now / December / 25),
    });
    return weekday(today) == Saturday || weekday(today) == Sunday ||
           std::ranges::find(holidays, today) != holidays.end() ||
           (now >= first_juneteenth && today == observed(now / June / 19));
}

bool is_us_half_day(civil::sys_days today) {
    const civil::year year = civil::year_month_day(today).year();
    const bool is_beside_holiday = today == civil::sys_days(year / civil::July / 3) ||
                                   today == thanksgiving(year) + civil::days(1) ||
                                   today == civil::sys_days(year / civil::December / 24);
    return is_beside_holiday && !is_us_holiday(today);
}

/// A venue without sessions is always open, except as its own lists say.
bool keeps_us_calendar(const Rulebook& rules) { return rules.calendar.is_us && rules.sessions; }

}  // namespace

bool trades_on(const Rulebook& standing, Date date) {
    return !std::ranges::binary_search(standing.calendar.holidays, date) &&
           !(keeps_us_calendar(standing) && is_us_holiday(day_of(date)));
}

bool is_us_half_day(Date date) { return is_us_half_day(day_of(date)); }

Nanos market_close_on(const Rulebook& standing, Date date) {
    const bool is_half_day = std::ranges::binary_search(standing.calendar.half_days, date) ||
                             (keeps_us_calendar(standing) && is_us_half_day(date));
    return is_half_day && standing.market_open < half_day_close ? std::min(standing.market_close, half_day_close)
                                                                : standing.market_close;
}

void set_hours(Rulebook& today, const Rulebook& standing, Date date, bool trades) {
    const Nanos earlier = standing.market_close - market_close_on(standing, date);
    today.sessions = standing.sessions || !trades;
    today.system_open = trades ? standing.system_open : whole_day;
    today.market_open = trades ? standing.market_open : whole_day;
    today.market_close = trades ? standing.market_close - earlier : whole_day;
    today.system_close = trades ? standing.system_close - earlier : whole_day;
    today.maker_peg.wide_from = standing.maker_peg.wide_from - earlier;
}

void narrow_hours(Rulebook& today, Nanos opens, Nanos closes) {
    if (!today.sessions) return;
    if (closes > today.market_open && closes < today.market_close) {
        const Nanos earlier = today.market_close - closes;
        for (Nanos* time : {&today.market_close, &today.system_close, &today.maker_peg.wide_from}) *time -= earlier;
    }
    if (opens > today.market_open && opens < today.market_close) today.market_open = opens;
}

std::vector<Date> parse_dates(std::string_view text) {
    std::vector<Date> dates;
    if (same_word(text, "off")) return dates;
    read_rows(text, most_listed_dates, [&](std::string_view row) { dates.push_back(parse_date(row)); });
    std::ranges::sort(dates);
    dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
    return dates;
}

std::string format_dates(const std::vector<Date>& dates) {
    std::vector<std::string> rows(dates.size());
    std::ranges::transform(dates, rows.begin(), format_date);
    return format_rows(rows);
}

}  // namespace venuesim

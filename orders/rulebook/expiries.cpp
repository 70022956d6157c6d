#include "orders/rulebook/expiries.hpp"

#include <chrono>

#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

constexpr Date days_in_a_week = 7;

Date expiry_for(const Rulebook& standing, std::chrono::sys_days friday) {
    const auto last = static_cast<Date>(friday.time_since_epoch().count());
    for (Date day = last; day > last - days_in_a_week; --day) {
        if (trades_on(standing, day)) return day;
    }
    return last;
}

Date weekly_expiry(const Rulebook& standing, Date day) {
    const std::chrono::sys_days from{std::chrono::days(day)};
    return expiry_for(standing, from + (std::chrono::Friday - std::chrono::weekday(from)));
}

Date first_expiry_after(const Rulebook& standing, Date day, Date (*expiry_of)(const Rulebook&, Date)) {
    Date later = day;
    while (expiry_of(standing, later) <= day) later += days_in_a_week;
    return expiry_of(standing, later);
}

}  // namespace

Date monthly_expiry(const Rulebook& standing, Date day) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
    return expiry_for(standing, std::chrono::sys_days(date.year() / date.month() / std::chrono::Friday[3]));
}

Date next_weekly_expiry(const Rulebook& standing, Date day) { return first_expiry_after(standing, day, weekly_expiry); }

Date next_monthly_expiry(const Rulebook& standing, Date day) {
    return first_expiry_after(standing, day, monthly_expiry);
}

}  // namespace venuesim

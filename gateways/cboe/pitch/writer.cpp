#include "gateways/cboe/pitch/writer.hpp"

#include <chrono>
#include <utility>

namespace venuesim::pitch {
namespace {

std::chrono::year_month_day calendar_day(Date date) { return std::chrono::sys_days(std::chrono::days(date)); }

/// In seconds since 1970, by the rules since 1987. A feed must not depend on the machine's time zone database.
std::int64_t midnight_in_new_york(Date date) {
    using namespace std::chrono;
    const year this_year = calendar_day(date).year();
    const bool is_since_2007 = this_year >= year(2007);
    const sys_days from = is_since_2007 ? this_year / March / Sunday[2] : this_year / April / Sunday[1];
    const sys_days to =
        is_since_2007 ? sys_days(this_year / November / Sunday[1]) : sys_days(this_year / October / Sunday[last]);
    const sys_days today = calendar_day(date);
    return seconds(today.time_since_epoch() + hours(today > from && today <= to ? 4 : 5)).count();
}

std::int64_t as_digits(Date date) {
    const auto day = calendar_day(date);
    return std::int64_t{int{day.year()}} * 10'000 + std::int64_t{unsigned{day.month()}} * 100 + unsigned{day.day()};
}

}  // namespace

void Writer::set_date(Date date) {
    date_ = date;
    second_told_ = -1;
}

void Writer::tell_new_second() {
    const std::int64_t midnight = midnight_in_new_york(date_);
    const std::int64_t seconds = time_ / second;
    const Nanos offset = time_ % second;
    if (std::exchange(second_told_, seconds) < 0)
        append(TimeReference{.midnight = midnight, .seconds = seconds, .offset = offset, .date = as_digits(date_)});
    append(Time{.seconds = seconds, .epoch = midnight + seconds});
    if (!std::exchange(has_cleared_, true)) append(Signal<Type::unit_clear>{.offset = offset});
}

void Writer::archive(Archive& archive) { archive.record(date_, second_told_, has_cleared_); }

}  // namespace venuesim::pitch

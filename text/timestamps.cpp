#include "text/timestamps.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <optional>

#include <cctz/time_zone.h>
#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr Nanos day = 24 * hour;
constexpr std::string_view digits = "0123456789";
constexpr std::array month_names{"jan"sv, "feb"sv, "mar"sv, "apr"sv, "may"sv, "jun"sv,
                                 "jul"sv, "aug"sv, "sep"sv, "oct"sv, "nov"sv, "dec"sv};

bool is_whole_number(std::string_view text) {
    return !text.empty() && text.find_first_not_of(digits) == std::string_view::npos;
}

/// Past nanoseconds there is only floating-point noise, from whatever program saved the file.
std::string with_nanoseconds(std::string text) {
    std::ranges::replace(text, ',', '.');
    if (const std::size_t point = text.find('.'); point != std::string::npos) {
        const std::size_t end = std::min(text.find_first_not_of(digits, point + 1), text.size());
        if (end > point + 10) text.erase(point + 10, end - point - 10);
    }
    return text;
}

/// The midnights that a date can mean: 03/04/2024 has two.
std::vector<Nanos> readings_of(std::string date) {
    std::ranges::replace_if(date, [](char letter) { return "-/.,"sv.find(letter) != std::string_view::npos; }, ' ');
    if (date.size() == 8 && is_whole_number(date)) date.insert(6, " ").insert(4, " ");
    std::vector<std::int64_t> numbers;
    std::optional<std::size_t> named_month;
    for (const std::string_view part : split(date, ' ')) {
        if (is_whole_number(part) && part.size() <= 4) numbers.push_back(parse_quantity(part));
        if (!named_month) named_month = find_word(part.substr(0, 3), month_names);
    }
    if (named_month && numbers.size() == 2) {
        numbers.insert(numbers.begin() + 1, static_cast<std::int64_t>(*named_month) + 1);
    }

    std::vector<Nanos> midnights;
    const auto consider = [&](std::int64_t year, std::int64_t month, std::int64_t day_of_month) {
        year += year < 100 ? 2000 : 0;
        if (year < 1970 || year > 2200 || month > 12 || day_of_month > 31) return;
        const auto civil =
            std::chrono::year(static_cast<int>(year)) / static_cast<int>(month) / static_cast<int>(day_of_month);
        if (civil.ok()) midnights.push_back(std::chrono::sys_days(civil).time_since_epoch().count() * day);
    };
    if (numbers.size() != 3) return midnights;
    if (numbers[0] > 31) {
        consider(numbers[0], numbers[1], numbers[2]);
    } else {
        consider(numbers[2], numbers[1], numbers[0]);
        if (!named_month) consider(numbers[2], numbers[0], numbers[1]);
    }
    return midnights;
}

/// Takes a zone off the end of `clock`. Gives its lead over UTC, or nothing for New York.
std::optional<Nanos> take_zone(std::string& clock) {
    std::optional<Nanos> lead;
    if (const std::size_t sign = clock.find_first_of("+-"); sign != std::string::npos) {
        std::string offset = clock.substr(sign + 1);
        std::erase(offset, ':');
        if (offset.size() <= 2) offset += "00";
        const std::int64_t hhmm = within(parse_quantity(offset), 0, 1'400);
        lead = (hhmm / 100 * hour + hhmm % 100 * minute) * (clock[sign] == '-' ? -1 : 1);
        clock.resize(sign);
    }
    std::erase(clock, ' ');
    for (const std::string_view zone : {"z"sv, "utc"sv, "gmt"sv, "est"sv, "edt"sv, "et"sv}) {
        if (!clock.ends_with(zone)) continue;
        clock.resize(clock.size() - zone.size());
        return zone.starts_with('e') ? lead : lead.value_or(0);
    }
    return lead;
}

Moment from_number(std::string_view original) {
    std::string text = with_nanoseconds(std::string(original));
    const std::size_t length = std::min(text.find('.'), text.size());
    if (original.find_first_of("eE") != std::string_view::npos && original.find_first_of(digits) == 0) {
        throw InputError(fmt::format("{} has lost digits to a spreadsheet; save the column as text", quoted(original)));
    }
    if (text.starts_with("0.")) {
        throw InputError(fmt::format("{} could be seconds or a spreadsheet's part of a day; write it as 09:30:00",
                                     quoted(original)));
    }
    if (!is_whole_number(text.substr(0, length))) return {{}, parse_time(original)};
    if (length <= 5 && !text.starts_with('0')) {
        return {{}, within(parse_decimal(text, 9, "a number of seconds"), 0, day - 1, format_time)};
    }
    if (length == 10 || length == 13 || length == 16 ||
        length == 19) {  // Since 1970, in seconds or a thousandth of the last.
        std::erase(text, '.');
        const std::int64_t seconds = within(parse_quantity(text.substr(0, 10)), 0, 7'000'000'000);
        return new_york_moment(seconds * second + parse_decimal("0." + text.substr(10, 9), 9, "a time"));
    }

    // TAQ runs the fields together, and a spreadsheet drops the leading zero.
    if (length == 8 || length == 11 || length == 14) text.insert(0, "0");
    if (length < 6 || length == 7 || length > 15) return {{}, parse_time(original)};
    if (length > 6) text.insert(6, ".");
    return {{}, parse_time(text.insert(4, ":").insert(2, ":"))};
}

cctz::time_zone load_new_york() {
    cctz::time_zone zone;
    if (cctz::load_time_zone("America/New_York", &zone)) return zone;
    throw InputError("this system does not know New York's time zone; install its tzdata package");
}

}  // namespace

Nanos new_york_local(Nanos utc) {
    static const cctz::time_zone new_york = load_new_york();
    const std::chrono::sys_time<std::chrono::nanoseconds> instant{std::chrono::nanoseconds(utc)};
    return utc + new_york.lookup(instant).offset * second;
}

Moment new_york_moment(Nanos utc) {
    const Nanos local = new_york_local(utc);
    const Nanos time = (local % day + day) % day;
    return {static_cast<Date>((local - time) / day), time};
}

Moment parse_moment(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos || colon == 0) return from_number(text);
    const std::size_t start = text.find_last_not_of(digits, colon - 1) + 1;
    std::string clock = lowercase(text.substr(start));
    std::optional<Nanos> lead = take_zone(clock);
    const Nanos time = parse_time(with_nanoseconds(clock));

    std::string_view date = trim(text.substr(0, start));
    if (!lead && date.size() == 9 && date.ends_with('-') && is_whole_number(date.substr(0, 8))) lead = 0;
    if (!date.empty() && "Tt-,"sv.find(date.back()) != std::string_view::npos) date.remove_suffix(1);
    if (date.empty() && lead) {
        throw InputError(fmt::format("{} needs a date, because New York's distance from UTC changes", quoted(text)));
    }
    if (date.empty()) return {{}, time};
    const std::vector<Nanos> midnights = readings_of(std::string(date));
    if (midnights.empty()) throw InputError(fmt::format("{} is not a date such as 2024-03-28", quoted(date)));
    if (!lead) return {parse_day(date), time};
    const Moment moment = new_york_moment(midnights.back() + time - *lead);
    if (new_york_moment(midnights.front() + time - *lead).time != moment.time) {
        throw InputError(fmt::format("{} could be day first or month first; write it as 2024-03-28", quoted(date)));
    }
    return moment;
}

Date parse_day(std::string_view text) {
    const std::vector<Nanos> midnights = readings_of(std::string(text.substr(0, text.find(" 00:00"))));
    if (midnights.empty()) throw InputError(fmt::format("{} is not a date such as 2024-03-28", quoted(text)));
    return static_cast<Date>((text.find('.') != std::string_view::npos ? midnights.front() : midnights.back()) / day);
}

Date date_in_name(const std::string& path) {
    const std::string name = std::filesystem::path(path).filename().string();
    for (std::size_t start = name.find_first_of(digits); start != std::string::npos;) {
        const std::size_t end = std::min(name.find_first_not_of(digits, start), name.size());
        std::string date = name.substr(start, end - start == 4 ? 10 : end - start);
        if (end - start == 4) std::erase(date, '-');
        if (date.size() == 8 && is_whole_number(date)) {
            if (!date.starts_with("20") && lowercase(name).find("itch") != std::string::npos)
                std::ranges::rotate(date, date.begin() + 4);
            const std::vector<Nanos> midnights = readings_of(date);
            if (date.starts_with("20") && !midnights.empty()) return static_cast<Date>(midnights.front() / day);
        }
        start = name.find_first_of(digits, end);
    }
    return 0;
}

Nanos OneDay::time_of(const Moment& moment) {
    if (date_ == 0) date_ = moment.date;
    if (moment.date != 0 && moment.date != date_) {
        throw InputError("this is on another day than the rows before it; a file holds one day");
    }
    return moment.time;
}

}  // namespace venuesim

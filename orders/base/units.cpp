#include "orders/base/units.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>

#include <fmt/format.h>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr std::int64_t largest_number = 1'000'000'000'000'000'000;

struct Unit {
    std::string_view name;
    Nanos length;
};
constexpr std::array<Unit, 6> units{
    {{"h", hour}, {"m", minute}, {"s", second}, {"ms", millisecond}, {"us", 1'000}, {"ns", 1}}};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool strip_prefix(std::string_view& text, char letter) {
    const bool found = text.starts_with(letter);
    if (found) text.remove_prefix(1);
    return found;
}

bool strip_suffix(std::string_view& text, std::string_view suffix) {
    const bool found = text.size() >= suffix.size() && same_word(text.substr(text.size() - suffix.size()), suffix);
    if (found) text.remove_suffix(suffix.size());
    return found;
}

/// Commas are thousands separators only in groups of three, after a first group that is not zero.
bool commas_group_thousands(std::string_view whole) {
    if (whole.starts_with('0') || whole.size() % 4 == 0) return false;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if (((whole.size() - i) % 4 == 0) != (whole[i] == ',')) return false;
    }
    return true;
}

/// `value` is in units of 1/`scale`. It needs room for `longest_number` characters, and returns the end.
[[gnu::always_inline]] inline char* write_decimal(char* out, std::int64_t value, std::size_t decimals,
                                                  std::uint64_t scale, std::size_t least_decimals) {
    const std::uint64_t size = value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
    std::uint64_t fraction = size % scale;
    for (; decimals > least_decimals && fraction % 10 == 0; fraction /= 10) --decimals;
    char* const end = out + longest_number;
    if (value < 0) *out++ = '-';
    out = std::to_chars(out, end, size / scale).ptr;
    if (decimals == 0) return out;
    *out++ = '.';
    for (std::size_t place = decimals; place-- > 0; fraction /= 10) out[place] = static_cast<char>('0' + fraction % 10);
    return out + decimals;
}

std::string format_decimal(std::int64_t value, std::size_t decimals, std::uint64_t scale, std::size_t least_decimals) {
    std::array<char, longest_number> text{};
    return {text.data(), write_decimal(text.data(), value, decimals, scale, least_decimals)};
}

}  // namespace

std::int64_t parse_decimal(std::string_view text, int decimals, std::string_view what) {
    const auto refuse = [&](std::string_view detail) {
        return InputError(fmt::format("{} is not {}{}", quoted(text), what, detail));
    };
    std::string_view digits = text;
    const bool negative = strip_prefix(digits, '-');
    if (!negative) strip_prefix(digits, '+');
    const std::size_t point = std::min(digits.find('.'), digits.size());
    const std::string_view whole = digits.substr(0, point);
    std::string_view fraction = digits.substr(std::min(point + 1, digits.size()));
    if (whole.empty() && fraction.empty()) throw refuse("");
    if (whole.find(',') != std::string_view::npos && !commas_group_thousands(whole)) {
        throw refuse(": write decimals with a point, not a comma");
    }

    std::int64_t value = 0;
    const auto append = [&](char digit) {
        if (!is_digit(digit)) throw refuse("");
        if (value >= largest_number / 10) throw refuse(": it is too large");
        value = value * 10 + (digit - '0');
    };
    for (const char digit : whole) {
        if (digit != ',') append(digit);
    }
    for (int place = 0; place < decimals; ++place) {
        append(fraction.empty() ? '0' : fraction.front());
        fraction.remove_prefix(fraction.empty() ? 0 : 1);
    }
    if (!std::ranges::all_of(fraction, is_digit)) throw refuse("");
    if (fraction.find_first_not_of('0') != std::string_view::npos) {
        throw refuse(decimals == 0 ? ": it has a fraction" : fmt::format(": it has more than {} decimals", decimals));
    }
    return negative ? -value : value;
}

Price parse_price(std::string_view text) {
    std::string plain(text);
    const std::size_t sign = text.find('$');
    if (sign == 0 || (sign == 1 && (text[0] == '-' || text[0] == '+'))) plain.erase(sign, 1);
    return parse_decimal(plain, 4, "a price");
}

Quantity parse_quantity(std::string_view text) { return parse_decimal(text, 0, "a whole number"); }

Percent parse_percent(std::string_view text) {
    strip_suffix(text, "%");
    return parse_decimal(text, 4, "a percentage");
}

Nanos parse_time(std::string_view text) {
    const auto refuse = [&] {
        return InputError(fmt::format("{} is not a time of day such as 09:30:00", quoted(text)));
    };
    std::string_view clock = text;
    const bool afternoon = strip_suffix(clock, "pm");
    const bool twelve_hour = afternoon || strip_suffix(clock, "am");
    strip_suffix(clock, " ");
    const auto parts = split(clock, ':');
    if (parts.size() < 2 || parts.size() > 3 || std::ranges::count(clock, ':') + 1 != std::ssize(parts) ||
        clock.find_first_not_of("0123456789:.") < clock.size() || clock.find('.') < clock.rfind(':') ||
        parts[0].size() > 2 || parts[1].size() != 2) {
        throw refuse();
    }
    std::int64_t hours = parse_quantity(parts[0]);
    const std::int64_t minutes = parse_quantity(parts[1]);
    const Nanos seconds = parts.size() == 3 ? parse_decimal(parts[2], 9, "a number of seconds") : 0;
    if (twelve_hour) {
        if (hours < 1 || hours > 12) throw refuse();
        hours = hours % 12 + (afternoon ? 12 : 0);
    }
    if (hours > 23 || minutes > 59 || seconds >= minute) throw refuse();
    return hours * hour + minutes * minute + seconds;
}

Nanos parse_duration(std::string_view text) {
    const Nanos duration = parse_long_duration(text);
    if (duration > whole_day) throw InputError(fmt::format("{} is longer than a day", quoted(text)));
    return duration;
}

Nanos parse_long_duration(std::string_view text) {
    const std::size_t end = text.find_first_not_of("0123456789.,");
    if (end == 0 || end == std::string_view::npos) {
        throw InputError(fmt::format("{} is not a duration such as 500ms (units: ns us ms s m h)", quoted(text)));
    }
    const Nanos unit = find_named("unit of time", text.substr(end), units).length;
    int decimals = 0;
    Nanos step = unit;
    for (; step % 10 == 0; step /= 10) ++decimals;
    const std::int64_t steps = parse_decimal(text.substr(0, end), decimals, "a duration");
    if (steps > longest_jump * whole_day / step) {
        throw InputError(fmt::format("{} is longer than {} days", quoted(text), longest_jump));
    }
    return steps * step;
}

Date parse_date(std::string_view text) {
    using namespace std::chrono;
    std::string digits(text);
    if (digits.size() == 10 && digits[4] == '-' && digits[7] == '-') digits.erase(7, 1).erase(4, 1);
    const bool is_shaped = digits.size() == 8 && std::ranges::all_of(digits, is_digit);
    const int number = is_shaped ? std::stoi(digits) : 0;
    const year_month_day civil = year(number / 10'000) / (number / 100 % 100) / (number % 100);
    if (!civil.ok()) throw InputError(fmt::format("{} is not a date such as 2026-12-21", quoted(text)));
    const auto date = static_cast<Date>(sys_days(civil).time_since_epoch().count());
    if (date < earliest_date || date > latest_date) {
        throw InputError(fmt::format("{} is outside the range {} to {}", quoted(text), format_date(earliest_date),
                                     format_date(latest_date)));
    }
    return date;
}

bool parse_flag(std::string_view text) {
    static constexpr std::array flags{"no"sv, "yes"sv, "off"sv, "on"sv, "false"sv, "true"sv};
    return parse_word("value", text, flags) % 2 == 1;
}

[[gnu::flatten]] char* write_price(char* out, Price price) {
    return exists(price) ? write_decimal(out, price, 4, dollar, 2)
                         : std::ranges::copy(std::string_view("none"), out).out;
}

std::string format_price(Price price) {
    std::array<char, longest_number> text{};
    return {text.data(), write_price(text.data(), price)};
}

std::string format_percent(Percent rate) { return format_decimal(rate, 4, percent, 0); }

std::string format_time(Nanos time) {
    std::string text = fmt::format("{:02}:{:02}:{:02}", time / hour, time / minute % 60, time / second % 60);
    if (time % second != 0) text += format_decimal(time % second, 9, second, 3).substr(1);
    return text;
}

std::string format_date(Date date) {
    const std::chrono::year_month_day civil{std::chrono::sys_days(std::chrono::days(date))};
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(civil.year()), static_cast<unsigned>(civil.month()),
                       static_cast<unsigned>(civil.day()));
}

std::string format_duration(Nanos duration) {
    if (duration == 0) return "0s";
    const Unit& unit = *std::ranges::find_if(units, [&](const Unit& each) { return duration % each.length == 0; });
    return fmt::format("{}{}", duration / unit.length, unit.name);
}

std::string_view format_flag(bool flag) { return flag ? "yes" : "no"; }

void throw_outside(std::int64_t value, std::int64_t low, std::int64_t high, std::string (*show)(std::int64_t)) {
    const auto text = [&](std::int64_t number) { return show != nullptr ? show(number) : std::to_string(number); };
    throw InputError(fmt::format("{} is outside the range {} to {}", text(value), text(low), text(high)));
}

}  // namespace venuesim

// Prices, sizes and times as text. The parsers throw InputError, and never round.
#pragma once

#include <string>
#include <string_view>

#include "orders/base/dates.hpp"
#include "orders/base/price.hpp"

namespace venuesim {

/// "10.05", "$1,250.50", "-0.02".
Price parse_price(std::string_view text);
/// "100", "1,000".
Quantity parse_quantity(std::string_view text);
/// "5", "0.25%".
Percent parse_percent(std::string_view text);
/// "09:30", "9:30:00.25", "3:55:00pm".
Nanos parse_time(std::string_view text);
/// "500ms", "1.5s".
Nanos parse_duration(std::string_view text);
/// The same, but it may be longer than a day.
Nanos parse_long_duration(std::string_view text);
/// "2026-12-21", "20261221".
Date parse_date(std::string_view text);
/// "yes", "no", "on", "off", "true", "false".
bool parse_flag(std::string_view text);
/// A decimal number in units of its `decimals`-th place. `what` names it in an error.
std::int64_t parse_decimal(std::string_view text, int decimals, std::string_view what);

/// At least two decimals: "10.00", "10.025".
std::string format_price(Price price);
/// The same, where there is room for `longest_number` characters. Returns the end.
char* write_price(char* out, Price price);
inline constexpr std::size_t longest_number = 32;
std::string format_percent(Percent rate);
std::string format_time(Nanos time);
std::string format_date(Date date);
std::string format_duration(Nanos duration);
std::string_view format_flag(bool flag);

[[noreturn]] void throw_outside(std::int64_t value, std::int64_t low, std::int64_t high,
                                std::string (*show)(std::int64_t));

/// Returns `value`, or throws InputError if it lies outside the range. `show` writes the bounds.
inline std::int64_t within(std::int64_t value, std::int64_t low, std::int64_t high,
                           std::string (*show)(std::int64_t) = nullptr) {
    if (value < low || value > high) throw_outside(value, low, high, show);
    return value;
}

}  // namespace venuesim

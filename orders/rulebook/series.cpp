#include "orders/rulebook/series.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

constexpr std::size_t osi_tail = 15;  // YYMMDD, C or P, and eight digits of the strike.

std::int64_t osi_number(std::string_view digits) {
    std::int64_t number = 0;
    for (const char digit : digits) number = number * 10 + (digit - '0');
    return number;
}

std::string_view osi_root(std::string_view name) {
    const std::string_view padded = name.substr(0, name.size() - osi_tail);
    return padded.substr(0, padded.find_last_not_of(' ') + 1);
}

bool is_osi_root(std::string_view root) {
    return !root.empty() && root.size() <= Series::longest_root &&
           std::ranges::all_of(root, [](char letter) { return letter > ' ' && letter <= '~'; });
}

std::string osi_tail_of(const Series& series) {
    const std::string date = format_date(series.expiry);
    if (!is_osi_root(series.root))
        throw InputError("the root of a series has 1 to 6 characters, and no spaces: " + quoted(series.root));
    if (!date.starts_with("20")) throw InputError("a series expires in the years 2000 to 2099, and not on " + date);
    if (series.strike < 1 || series.strike > Series::highest_strike || series.strike % Series::strike_step != 0)
        throw InputError("a strike lies from 0.001 to 99999.999, and has three decimals at most");
    return fmt::format("{}{}{}{}{:08}", date.substr(2, 2), date.substr(5, 2), date.substr(8, 2),
                       series.is_put ? 'P' : 'C', series.strike / Series::strike_step);
}

}  // namespace

bool looks_like_series(std::string_view name) {
    if (name.size() <= osi_tail || name.size() > osi_tail + Series::longest_root) return false;
    const std::string_view tail = name.substr(name.size() - osi_tail);
    const auto are_digits = [](std::string_view text) {
        return std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
    };
    return are_digits(tail.substr(0, 6)) && std::string_view("CPcp").find(tail[6]) != std::string_view::npos &&
           are_digits(tail.substr(7)) && is_osi_root(osi_root(name));
}

std::optional<Series> parse_series(std::string_view name) {
    if (!looks_like_series(name)) return std::nullopt;
    const std::string_view tail = name.substr(name.size() - osi_tail);
    const auto part = [&](std::size_t place) { return static_cast<int>(osi_number(tail.substr(place, 2))); };
    const std::chrono::year_month_day expiry = std::chrono::year(2000 + part(0)) / part(2) / part(4);
    const Price strike = osi_number(tail.substr(7)) * Series::strike_step;
    if (!expiry.ok() || strike == 0) return std::nullopt;
    return Series{std::string(osi_root(name)),
                  static_cast<Date>(std::chrono::sys_days(expiry).time_since_epoch().count()),
                  tail[6] == 'P' || tail[6] == 'p', strike};
}

std::string series_name(const Series& series) { return series.root + osi_tail_of(series); }

std::string padded_series_name(const Series& series) {
    return fmt::format("{:<6}{}", series.root, osi_tail_of(series));
}

}  // namespace venuesim

#include "orders/base/price_tables.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

struct NamedTicks {
    std::string_view name;
    Ticks ticks;
};
constexpr std::array<NamedTicks, 5> tick_tables{{{"equity", equity_ticks},
                                                 {"half-penny", half_penny_ticks},
                                                 {"penny-class", penny_class_ticks},
                                                 {"nickel-class", nickel_class_ticks},
                                                 {"all-penny", all_penny_ticks}}};

constexpr NumberForm increment_form = price_form.between(1, 10 * dollar);

/// Calls `take(price, amount)` for each row of a table. The last row has no price.
void read_price_rows(std::string_view text, std::size_t most_rows, auto take) {
    Price previous = 0;
    bool has_ended = false;
    read_rows(text, most_rows, [&](std::string_view row) {
        if (has_ended) throw InputError("it follows an amount with no price, which must be the last row");
        const std::size_t colon = row.find(':');
        has_ended = colon == std::string_view::npos;
        if (has_ended) return take(no_price, row);
        const Price price = price_form.between(1, highest_price).read(trim(row.substr(0, colon)));
        if (price <= previous) throw InputError("the prices must rise from row to row");
        previous = price;
        take(price, trim(row.substr(colon + 1)));
    });
    if (!has_ended) throw InputError("end the table with an amount alone, which holds for every higher price");
}

/// Rounding to the increment on one side of a boundary must never step over the boundary.
Ticks parse_tick_table(std::string_view text) {
    Ticks ticks;
    Price from = 0;
    read_price_rows(text, Ticks::most_rows, [&](Price until, std::string_view amount) {
        const Price increment = increment_form.read(amount);
        if (from % increment != 0 || (exists(until) && until % increment != 0)) {
            throw InputError("the prices at which an increment begins and ends must be multiples of it");
        }
        ticks = from == 0 ? Ticks(increment) : ticks.from(from, increment);
        from = until;
    });
    return ticks;
}

}  // namespace

Margin parse_margin(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) {
        return text.ends_with('%') ? Margin{percent_form.read(text), 0} : Margin{0, price_form.read(text)};
    }
    const std::string_view rate = text.substr(0, slash);
    if (!rate.ends_with('%')) throw InputError("write the percentage first and then the dollars, as in 10%/0.50");
    return {percent_form.read(rate), price_form.read(text.substr(slash + 1))};
}

std::string format_margin(const Margin& margin) {
    if (margin.rate == 0) return format_price(margin.floor);
    return format_percent(margin.rate) + (margin.floor == 0 ? "%" : "%/" + format_price(margin.floor));
}

Tiers parse_tiers(std::string_view text) {
    Tiers tiers;
    std::vector<Tiers::Row> rows;
    read_price_rows(text, Tiers::most_rows,
                    [&](Price up_to, std::string_view amount) { rows.push_back({up_to, parse_margin(amount)}); });
    tiers.above = rows.back().margin;
    rows.pop_back();
    for (const Tiers::Row& row : rows) tiers.bounded.push_back(row);
    return tiers;
}

std::string format_tiers(const Tiers& tiers) {
    std::string text;
    for (const auto& [up_to, margin] : tiers.bounded) {
        text += fmt::format("{}:{},", format_price(up_to), format_margin(margin));
    }
    return text + format_margin(tiers.above);
}

Ticks parse_ticks(std::string_view text) {
    const bool is_table = text.find_first_of("0123456789.$") == 0;
    return is_table ? parse_tick_table(text) : find_named("tick table", text, tick_tables).ticks;
}

std::string format_ticks(const Ticks& ticks) {
    const auto* named = std::ranges::find(tick_tables, ticks, &NamedTicks::ticks);
    if (named != tick_tables.end()) return std::string(named->name);
    std::string text;
    for (const Price boundary : ticks.boundaries()) {
        text += fmt::format("{}:{},", format_price(boundary), format_price(ticks.at(boundary - 1)));
    }
    return text + format_price(ticks.at(highest_price));
}

}  // namespace venuesim

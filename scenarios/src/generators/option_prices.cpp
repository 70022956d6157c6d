#include "scenarios/src/generators/option_prices.hpp"

#include <algorithm>
#include <cstdlib>

namespace venuesim {
namespace {

std::int64_t whole_square_root(std::int64_t number) {
    std::int64_t root = number;
    while (root * root > number) root = (root + number / root) / 2;
    return root;
}

/// If the underlying ends anywhere within `reach` of its price.
Price time_value(Price from_the_money, Price reach) {
    const Price inside = reach - from_the_money;
    return inside > 0 ? inside * inside / (4 * reach) : 0;
}

}  // namespace

Price option_value(const Series& series, Price underlying, Date today) {
    const std::int64_t days = std::max(series.expiry - today, 0) + 1;
    const std::int64_t root_years = whole_square_root(days * 1'000'000 / 365);  // In thousandths.
    // A narrow spread and a wide one, which together are like a volatility of about 35%.
    const auto reach = [&](std::int64_t tenths) {
        return std::min(underlying, underlying * root_years * tenths / 10'000);
    };
    const Price distance = std::abs(underlying - series.strike);
    const bool is_in_the_money = series.is_put == (series.strike > underlying);
    return (is_in_the_money ? distance : 0) + (time_value(distance, reach(3)) + time_value(distance, reach(8))) / 2;
}

BySide<Price> quote_about(Price value, const Ticks& ticks, int width) {
    const Price half = std::min(2 * cent + value / 80, 40 * cent) * (2 + width) / 2;
    const Price bid = value > half ? ticks.round_passive(Side::buy, value - half) : 0;
    return {{bid > 0 ? bid : no_price, ticks.round_passive(Side::sell, value + half)}};
}

Price strike_interval(Price underlying) {
    Price interval = dollar / 2;
    for (const Price halves : {2, 5, 10, 20, 50, 100, 200}) {
        if (halves * dollar / 2 * 30 <= underlying) interval = halves * dollar / 2;
    }
    return interval;
}

}  // namespace venuesim

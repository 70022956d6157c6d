// Figures that depend on a price, and their text. A table is written as rows of `PRICE:AMOUNT` with rising
// prices, and then the amount for every higher price: "25:10%,50:5%,3%". The parsers throw InputError.
#pragma once

#include <string>
#include <string_view>

#include "orders/base/price.hpp"
#include "orders/base/short_list.hpp"

namespace venuesim {

/// A margin for each range of prices.
struct Tiers {
    struct Row {
        Price up_to = 0;  ///< Inclusive.
        Margin margin{};
    };
    static constexpr std::size_t most_rows = 12;

    ShortList<Row, most_rows - 1> bounded;
    Margin above{};

    [[nodiscard]] constexpr Margin at(Price price) const {
        for (const Row& row : bounded) {
            if (price <= row.up_to) return row.margin;
        }
        return above;
    }
};

/// "0.50", "10%", or the larger of the two: "10%/0.50".
Margin parse_margin(std::string_view text);
std::string format_margin(const Margin& margin);

Tiers parse_tiers(std::string_view text);
std::string format_tiers(const Tiers& tiers);

/// A name such as "penny-class", or a table of the increment below each price: "3:0.01,0.05".
Ticks parse_ticks(std::string_view text);
std::string format_ticks(const Ticks& ticks);

}  // namespace venuesim

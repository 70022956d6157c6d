// A dense scenario while it is being written: its text so far, and the market that its next line should suit.
// C++ leaves the order of a call's arguments open, so no expression in the generator draws more than one random number.
#pragma once

#include <string>
#include <vector>

#include <fmt/core.h>

#include "orders/base/random.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

struct DenseSymbol {
    std::string name;
    std::int64_t drift = 0;  ///< How many ticks the middle of its market is from home.
    bool has_auto_bands = false;
    bool is_halted = false;  ///< As far as the generator knows.
    bool reopens_by_itself = false;
};

struct DenseDraft {
    Rulebook rules;
    Random random;
    Price home = 0;
    Nanos now = time_of_day(10, 0);
    std::vector<DenseSymbol> symbols{};  ///< The first is the scenario's current one.
    std::size_t chosen = 0;              ///< The symbol of the line that is being written.
    std::string text{};

    DenseSymbol& symbol() { return symbols[chosen]; }
    /// Tapes, floor brokers and the Last Sale Peg are NYSE's.
    [[nodiscard]] bool is_like_nyse() const { return rules.peg_style == PegStyle::passive; }

    /// A price that is between `least` and `most` ticks more aggressive than the middle of the market.
    std::string price(Side side, std::int64_t least, std::int64_t most) {
        const std::int64_t steps = symbol().drift + aggression(side, random.between(least, most));
        return format_price(home + steps * rules.ticks.at(home + steps));
    }
    /// The price that is `in_a_thousand` of home, on the tick.
    [[nodiscard]] Price scaled(std::int64_t in_a_thousand) const {
        return rules.ticks.round_passive(Side::buy, home * in_a_thousand / 1'000);
    }
    Quantity lots(Quantity least, Quantity most) { return random.between(least, most) * rules.round_lot; }
    Quantity size() { return random.chance(70) ? lots(1, 6) : random.between(1, 3 * rules.round_lot); }
    /// M is a market maker, D a DMM, F a floor broker and C a customer.
    const char* firm() { return random.pick({"A", "A", "A", "B", "M", "M", "D", "F", "F", "C"}); }

    template <class... Values>
    void add(fmt::format_string<Values...> format, Values&&... values) {
        text += fmt::format(format, std::forward<Values>(values)...);
    }
    void name_symbol() {
        if (chosen > 0) add(" symbol={}", symbol().name);
    }
};

}  // namespace venuesim

// A dense scenario while it is being written: its text so far, and the market that its next line should suit.
// C++ leaves the order of a call's arguments open, so no expression in the generator draws more than one random number.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "orders/base/random.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

struct DenseSymbol {
    std::string name;
    std::string root = name;
    std::int64_t drift = 0;  ///< How many ticks the middle of its market is from home.
    bool has_auto_bands = false;
    bool is_halted = false;  ///< As far as the generator knows.
    bool halt_is_of_root = false;
    bool reopens_by_itself = false;
};

struct DenseDraft {
    Rulebook rules;
    Random random;
    Random extras;  ///< For the rarest attributes, so that they leave the rest of a seed's scenario as it is.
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
        return format_price(std::max(home + steps * rules.ticks.at(std::max(home + steps, cent)), cent));
    }
    /// The price that is `in_a_thousand` of home, on the tick.
    [[nodiscard]] Price scaled(std::int64_t in_a_thousand) const {
        return rules.ticks.round_passive(Side::buy, home * in_a_thousand / 1'000);
    }
    Quantity lots(Quantity least, Quantity most) { return random.between(least, most) * rules.round_lot; }
    /// What some lots are worth at home.
    std::string worth(Quantity least, Quantity most) {
        const bool is_series = symbol().name != symbol().root;
        return format_price(lots(least, most) * home * (is_series ? rules.series_multiplier : 1));
    }
    Quantity size() {
        // Contracts come one by one, and it takes more than five to be shared out.
        if (rules.lists_series() && random.chance(25)) return lots(6, 30);
        return random.chance(70) ? lots(1, 6) : random.between(1, 3 * rules.round_lot);
    }
    /// M and N are market makers, D a DMM, F a floor broker and C a customer.
    const char* firm() {
        if (rules.lists_series()) return random.pick({"A", "A", "A", "B", "M", "M", "N", "D", "D", "C"});
        return random.pick({"A", "A", "A", "B", "M", "M", "D", "F", "F", "C"});
    }

    template <class... Values>
    void add(fmt::format_string<Values...> format, Values&&... values) {
        text += fmt::format(format, std::forward<Values>(values)...);
    }
    void name_symbol() {
        if (chosen > 0) add(" symbol={}", symbol().name);
    }
};

}  // namespace venuesim

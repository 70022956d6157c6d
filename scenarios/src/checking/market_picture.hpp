// One symbol's market between two commands, as the auditor works it out for itself.
#pragma once

#include <map>
#include <stdexcept>

#include <fmt/core.h>

#include "engine/commands/inspection.hpp"

namespace venuesim {

/// The engine has contradicted itself. This is never the fault of the input.
class InvariantBroken : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

template <class... Facts>
void require(bool holds, fmt::format_string<const Facts&...> complaint, const Facts&... facts) {
    if (!holds) throw InvariantBroken(fmt::format(complaint, facts...));
}

struct MarketPicture {
    PriceBounds bounds;
    Quantity lot = 1;
    bool halted = false;
    BySide<std::map<Price, Quantity>> displayed;
    BySide<Price> best_rank = no_prices;

    /// The best price at which this venue displays `least` shares.
    [[nodiscard]] Price best_displayed(Side side, Quantity least) const {
        Price best = no_price;
        for (const auto& [price, qty] : displayed[side]) best = qty >= least ? best_of(side, best, price) : best;
        return best;
    }
    [[nodiscard]] Price nbbo(Side side) const {
        return best_of(side, bounds.away_quotes[side], best_displayed(side, lot));
    }
    [[nodiscard]] bool is_crossed() const {
        return through(Side::sell, nbbo(Side::sell), nbbo(Side::buy)) && exists(nbbo(Side::sell));
    }
};

}  // namespace venuesim

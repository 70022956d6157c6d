// What a symbol's book displays, added up by the price at which it is shown.
#pragma once

#include <map>
#include <vector>

#include "book/display_change.hpp"
#include "orders/base/price.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::fix {

struct ShownLevel {
    Price price = 0;
    Quantity shares = 0;

    bool operator==(const ShownLevel&) const = default;
};
/// The best price comes first.
using ShownLevels = std::vector<ShownLevel>;

class ShownBook {
public:
    /// Reads the whole of the symbol's book, and adds to `work` the number of places in it.
    ShownBook(const Venue& venue, SymbolId symbol, std::int64_t& work);

    void apply(const DisplayChange& change);
    [[nodiscard]] ShownLevels best(Side side, std::size_t depth) const;
    [[nodiscard]] std::size_t depth(Side side) const { return shares_[side].size(); }

private:
    BySide<std::map<Price, Quantity>> shares_;
};

}  // namespace venuesim::fix

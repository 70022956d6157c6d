// The other markets' quotes in one symbol.
#pragma once

#include <span>
#include <vector>

#include "orders/base/price.hpp"
#include "venuesim/commands.hpp"

namespace venuesim {

class Archive;

struct AwayQuote {
    MarketId market{};
    Price price = no_price;
    Quantity left = 0;  ///< What routing has not used up.
    Quantity size = 0;
    std::uint64_t version = 0;  ///< Counts the market's quotes.

    void archive(Archive& archive);
};

/// As on the real tape, a quote that has been used up stays in the NBBO until its market quotes again.
class AwayQuotes {
public:
    /// Returns whether that has changed a best quote.
    bool update(const Quote& quote);
    /// As if every market had withdrawn its quote.
    void clear();

    /// The best quote on `side`, used up or not.
    [[nodiscard]] Price best(Side side) const { return best_[side]; }
    /// The best quote on `side` that still has shares.
    [[nodiscard]] Price best_live(Side side) const { return best_live_[side]; }
    [[nodiscard]] std::span<const AwayQuote> quotes(Side side) const { return quotes_[side]; }

    AwayQuote& quote_of(Side side, MarketId market);
    /// Restores the size of a quote, unless the market has quoted since.
    void refresh(Side side, const AwayQuote& quote);
    void use(Side side, MarketId market, Quantity qty);
    /// Uses up every quote on `side` that an order from the other side at `price` locks or crosses.
    void use_through(Side side, Price price);

    void archive(Archive& archive);

private:
    void find_best(Side side);

    BySide<Price> best_ = no_prices;
    BySide<Price> best_live_ = no_prices;
    BySide<std::vector<AwayQuote>> quotes_;
};

}  // namespace venuesim

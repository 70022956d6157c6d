// The price and the fills of a single-price auction, by Nasdaq's price ladder.
#pragma once

#include <string_view>
#include <vector>

#include "orders/base/price.hpp"

namespace venuesim {

/// Some shares that can take part.
struct Interest {
    enum class Kind : std::uint8_t { on_cross, imbalance_only, displayed, hidden };

    Price price = 0;  ///< any_price() for a market order.
    Quantity qty = 0;
    std::uint64_t sequence = 0;
    Kind kind = Kind::on_cross;
    std::size_t source = 0;  ///< The caller's own number for it.
};

/// The rung of the ladder that left one price.
enum class TieBreak : std::uint8_t { volume, imbalance, entered_price, nearness };

std::string_view describe(TieBreak rung);

struct CrossPrice {
    Price price = no_price;
    Quantity volume = 0;
    Quantity imbalance = 0;  ///< Unmatched shares of orders for the cross: positive for buys, negative for sells.
    bool market_orders_left = false;
    TieBreak decided_by = TieBreak::volume;
};

struct PriceRange {
    Price low = 1;
    Price high = highest_price;
};

class Auction {
public:
    explicit Auction(BySide<std::vector<Interest>> interest);

    /// The price in `range` that trades the most shares; then leaves the fewest shares for the cross
    /// unmatched; then is the limit of an order that has shares left; then is nearest `reference`, which
    /// may be missing. No price if nothing can trade.
    [[nodiscard]] CrossPrice find_price(PriceRange range, Price reference, const Ticks& ticks) const;
    [[nodiscard]] CrossPrice at(Price price) const;

    /// One side's interest in the order that it fills, each with the shares that it gets.
    [[nodiscard]] std::vector<Interest> fills(Side side, const CrossPrice& cross) const;

private:
    /// Running totals down a side, in priority order, without imbalance-only orders.
    struct Depth {
        std::vector<Interest> interest;
        std::vector<Quantity> shares{0};
        std::vector<Quantity> on_cross{0};

        void add(const Interest& more);
        /// How many of them reach the price.
        [[nodiscard]] std::size_t reaching(Side side, Price price) const;
    };

    /// Imbalance-only orders may only offset the other side's orders for the cross.
    [[nodiscard]] Quantity offsetting(Side side, Price price) const;
    [[nodiscard]] bool leaves_shares_at_limit(const CrossPrice& cross) const;

    BySide<Depth> depth_;
    BySide<Depth> imbalance_only_;
};

}  // namespace venuesim

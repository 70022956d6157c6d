// The shares that are offered to an auction, and the running totals that every method of pricing them needs.
#pragma once

#include <vector>

#include "orders/state/order.hpp"

namespace venuesim {

/// Some shares of one order.
struct Interest {
    enum class Kind : std::uint8_t { on_auction, imbalance_only, displayed, hidden };

    Price price = 0;  ///< any_price() for a market order.
    Quantity qty = 0;
    std::uint64_t sequence = 0;
    Kind kind = Kind::on_auction;
    const Order* order = nullptr;
    Role role = Role::none;  ///< Of the order's firm.
    std::size_t source = 0;  ///< The caller's own number for it.

    [[nodiscard]] bool is_on_book() const { return kind == Kind::displayed || kind == Kind::hidden; }
};

using Interests = BySide<std::vector<Interest>>;

/// One side's interest, which must be added from the most aggressive price down.
struct Depth {
    std::vector<Interest> interest;
    /// The totals of the first N, at N: of all shares, and of those of orders that wait for the auction.
    std::vector<Quantity> shares{0};
    std::vector<Quantity> on_auction{0};

    void add(const Interest& more);
    /// How many of them reach the price.
    [[nodiscard]] std::size_t reaching(Side side, Price price) const;
    [[nodiscard]] Quantity shares_reaching(Side side, Price price) const { return shares[reaching(side, price)]; }
};

/// Gives `volume` to the first in the queue, then to the next, and leaves out those that get none.
std::vector<Interest> fill_in_turn(std::vector<Interest> queue, Quantity volume);

}  // namespace venuesim

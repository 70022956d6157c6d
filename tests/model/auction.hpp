// What every auction does: it gathers interest, and trades it at one price. cross.hpp and dmm_auction.hpp choose the
// price and who fills.
#pragma once

#include <functional>

#include "tests/model/world.hpp"

namespace venuesim::model {

/// A row of the book, or the whole of an order that waits for the auction.
struct Interest : Row {
    Price limit = no_price;
    bool is_on_book = false;
    bool is_hidden = false;
    Price barred_to = no_price;  ///< Up to this price, Rule 201 lets it sell only at its limit.

    [[nodiscard]] Side side() const { return order->side; }
    /// Rule 201 gives a market order a limit.
    [[nodiscard]] bool is_at_market() const { return limit == utmost(side()); }
    [[nodiscard]] bool accepts(Price price) const { return at_or_beyond(side(), limit, price); }
    [[nodiscard]] bool is_imbalance_only() const { return order->imbalance_only; }
    /// It has waited for the auction, and can make an imbalance there.
    [[nodiscard]] bool is_for_auction() const { return !is_on_book && !is_imbalance_only(); }
};

using Interests = std::vector<Interest>;

struct Pairing {
    BySide<Interest> parties;
    Quantity qty = 0;
};

/// An auction's result.
struct Match {
    Price price = no_price;
    std::vector<Pairing> trades;

    /// The shares on `side` that trade and pass `test`.
    template <class Test>
    [[nodiscard]] Quantity filled(Side side, Test test) const {
        Quantity qty = 0;
        for (const Pairing& trade : trades) qty += std::invoke(test, trade.parties[side]) ? trade.qty : 0;
        return qty;
    }
};

Interests gather(Book& book, Cross auction);

/// The shares on `side` that pass `test`.
template <class Test>
Quantity shares_of(const Interests& interests, Side side, Test test) {
    Quantity qty = 0;
    for (const Interest& each : interests) {
        if (each.side() == side && std::invoke(test, each)) qty += each.piece.qty;
    }
    return qty;
}

/// Each limit and each of `marks`, and the ticks on both sides of them, rising. Nothing changes in between.
std::vector<Price> prices_to_try(const Book& book, const Interests& interests, std::vector<Price> marks);

/// Each of `leaders` in turn takes from `others` in turn. Imbalance-only leaders take only from orders that are for
/// the auction, so `reserved` shares of those are kept for them.
Match pair_off(Price price, Interests leaders, Interests others, Quantity reserved = 0);

/// The first `qty` shares of `interests`.
Interests first_shares(const Interests& interests, Quantity qty);

/// What the symbol's kind of auction would do now.
Match match_for(Book& book, Cross auction);

void trade_match(Book& book, const Match& match);

/// Cancels what is left of the orders that were for this auction alone, or whose cancel had to wait for it.
void clear_up_after(Book& book, Cross auction, Reason reason = Reason::expired);

/// Cancels an order whose auction is over, unless `after-cross=` lets it wait to be worked as an ordinary one.
void leave_auction(Book& book, Order& order, Reason reason);

}  // namespace venuesim::model

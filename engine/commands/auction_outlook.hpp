// What waits for an auction in one symbol, and what would trade if it were held now, as plain data for a page to draw.
#pragma once

#include "engine/commands/book_view.hpp"

namespace venuesim {

struct AuctionOutlook {
    static constexpr std::size_t most_waiting = 40;
    static constexpr std::size_t most_prices = 15;
    /// Each price is a rehearsal of the auction, so one with more orders than this lists no prices.
    static constexpr std::size_t most_orders = 500;

    struct WaitingOrder {
        std::string id;
        Side side = Side::buy;
        Quantity qty = 0;
        Price limit = no_price;
        Cross auction = Cross::open;
    };
    struct AtPrice {
        Price price = 0;
        BySide<Quantity> willing{};
        Quantity volume = 0;
    };

    std::vector<WaitingOrder> waiting;  ///< In time order, those for the close last.
    std::optional<Cross> coming;
    Price price = no_price;
    Quantity volume = 0;
    std::vector<AtPrice> prices;  ///< Those nearest `price`, from the highest down.
    bool truncated = false;
};

/// Where an auction is coming, this reads the whole book.
AuctionOutlook auction_outlook(const Venue& venue, SymbolId symbol, const OrderNamer& name_of);

}  // namespace venuesim

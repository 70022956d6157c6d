// Collects everything that could trade in one auction.
#pragma once

#include "engine/state/core.hpp"
#include "orders/auctions/method.hpp"

namespace venuesim {

struct Gathering {
    const AuctionMethod& method;
    AuctionView view;
    Interests interest{};
    std::vector<Slice*> slices{};  ///< By an Interest's `source`.
};

/// The auction needs only as much of the book as could trade. A picture of it wants the rest too.
enum class BookExtent : std::uint8_t { needed, whole };

Gathering gather(const Core& core, const Instrument& instrument, Cross auction, BookExtent extent = BookExtent::needed);

/// What a peg would be priced at now; no_price if it has no price, or one that would end it.
Price surviving_price(const Order& peg, const Context& now);

/// A halt that ends before the open matches the book alone: the orders that wait are for the open.
inline bool is_early_reopening(const Core& core, Cross auction) {
    return auction == Cross::halt && core.now < core.rules.market_open;
}

}  // namespace venuesim

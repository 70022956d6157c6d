// A way of holding an auction. Each is one file of pure functions in this folder, and one entry in method.cpp.
// The engine gathers the interest, makes the trades and publishes the messages. The rulebook has the timetable.
#pragma once

#include <optional>
#include <span>

#include "orders/auctions/interest.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

/// What an imbalance message says.
struct Indication {
    Price price = no_price;
    Quantity paired = 0;
    Quantity imbalance = 0;  ///< Positive for buys, negative for sells.
    bool is_significant = false;
};

/// The two messages before a scheduled auction that can bind the orders that come after them.
struct Published {
    Indication first;
    Indication at_cut_off;  ///< For market orders.
};

/// Shares `volume` among interest of one price and rank, which comes in time order, by the symbol's allocation.
using Sharing = std::vector<Interest> (*)(const std::vector<Interest>&, Quantity volume, const Listing&,
                                          const Rulebook&);

/// What a method knows of one symbol.
struct AuctionView {
    Cross auction;
    const Rulebook& rules;
    const Listing& listing;
    Nanos now;
    bool halted;
    BySide<Price> quote;  ///< This venue's own.
    BySide<Price> nbbo;
    Price last_sale;   ///< On any market.
    Price last_trade;  ///< Here.
    Nanos last_trade_at;
    Published published;
    Sharing share;
    /// The best of the market makers' quotes and the away markets'. It is worked out only for a method that can wait.
    BySide<Price> composite = no_prices;
};

/// What becomes of an order that arrives to wait for an auction.
struct Admission {
    Refusal refusal{};
    bool takes_part = true;  ///< A day order may wait for the open and yet miss its auction.
    Price limit = no_price;  ///< Stands in for its own.
    Why why{};               ///< Of that limit.
    Why only_offsets{};      ///< If given, it takes part as an imbalance-only order.
};

/// What the auction would do. If nothing can trade it has no price, but may have an imbalance.
struct Clearing {
    Price price = no_price;
    Quantity volume = 0;
    Quantity imbalance = 0;  ///< Unmatched shares of orders for the auction: positive for buys, negative for sells.
    bool market_orders_left = false;
    Why why{};
    Refusal failure{};  ///< The auction is called off, and its orders are cancelled for this reason.
};

struct Fills {
    Interests interest;  ///< In the order that they trade, each with the shares that it gets.
    Why why{};
};

struct ImbalanceMessage {
    Indication indication;
    Why why{};  ///< Its facts are the size of the imbalance, the near price and the far price.
    std::optional<Quantity> unpaired{};

    [[nodiscard]] bool says_the_same_as(const ImbalanceMessage& other) const {
        return indication.price == other.indication.price && indication.paired == other.indication.paired &&
               indication.imbalance == other.indication.imbalance && why.facts == other.why.facts &&
               unpaired == other.unpaired;
    }
};

struct Delay {
    Why why{};  ///< Given if the auction must wait.
    bool can_be_forced = true;
};

struct AuctionMethod {
    std::string_view name;  ///< As the settings `open-auction`, `close-auction` and `reopen-auction` have it.

    /// The price that it keeps near, other things being equal; or no_price.
    Price (*reference)(const AuctionView&);
    /// The price at which some shares take part; no_price if they do not.
    Price (*who_takes_part)(const Interest&, const AuctionView&);
    Clearing (*price)(const Interests&, const AuctionView&);
    /// Each side's fills must add up to the volume.
    Fills (*fills)(const Interests&, const Clearing&, const AuctionView&);
    ImbalanceMessage (*imbalance)(const Interests&, const AuctionView&);

    /// Judges an order that comes before the auction, by the timetable's cut-offs and its own exceptions to them.
    Admission (*admit)(const NewOrder&, const AuctionView&);
    /// After the lock-in, is a whole cancel held until the auction is over? If not, it is refused.
    bool holds_late_cancels;
    /// If the symbol is halted at the open, do on-open orders wait for the reopening? If not, they are cancelled.
    bool opens_late;
    /// Is an imbalance message sent even if it says what the last one did?
    bool repeats_messages;
    /// Null for an auction that is held whenever it is due. Otherwise it says why the symbol must go on queuing, if it
    /// must. Such a method is shown the whole book.
    Delay (*delay)(const Interests&, const AuctionView&) = nullptr;
};

/// The sentence for an imbalance message. `unmatched` is the method's own, for one with a price and an imbalance.
Cause imbalance_cause(const Indication& indication, Cause unmatched);

std::span<const AuctionMethod* const> auction_methods();
const AuctionMethod& method_of(Cross auction, const Rulebook& rules);

}  // namespace venuesim

// For checking and measuring a venue: the raw state that an auditor holds its events against.
#pragma once

#include <functional>

#include "orders/base/price.hpp"
#include "orders/state/order.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// What may bound a symbol's trades, whether or not the rulebook and the hour make it binding.
struct PriceBounds {
    BySide<Price> bands = no_prices;  ///< For buys the upper band, for sells the lower.
    BySide<Price> protected_quotes = no_prices;
    bool bands_follow_trades = false;
    BySide<Price> away_quotes = no_prices;  ///< Used up or not.
    Price last_sale = no_price;
    bool restricts_short_sales = false;
    bool is_asleep = false;  ///< None of its sessions is running.
};

PriceBounds price_bounds_of(const Venue& venue, SymbolId symbol);

/// A recording changes the books without events, and may cross them.
bool follows_recording(const Venue& venue);

/// Visits each place in the queues of a symbol's book.
using PlaceVisitor = std::function<void(const Order& owner, Quantity qty, Price rank, Price shown)>;
void for_each_place(const Venue& venue, SymbolId symbol, const PlaceVisitor& visit);

/// Looks again at every order in every symbol. Any event is work that the last command left undone.
Events settle_again(Venue& venue);

/// Every order then goes the general way, until the session next changes.
void turn_off_fast_paths(Venue& venue);

}  // namespace venuesim

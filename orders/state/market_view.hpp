// What the pure decisions in this folder may know about the world.
#pragma once

#include "orders/rulebook/listing.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// The prices that orders react to. Each is no_price where there is none.
struct MarketView {
    BySide<Price> nbbo = no_prices;
    BySide<Price> away = no_prices;  ///< The best away quotes, used up or not.
    BySide<Price> live = no_prices;  ///< The best away quotes that routing has not used up.
    BySide<Price> band = no_prices;  ///< The furthest that each side may be priced: for buys, the upper band.
    /// The NBBO without Market Maker Pegs, or else the last sale. Worked out only while such a peg exists.
    BySide<Price> maker_reference = no_prices;
    Price short_sale_floor = no_price;  ///< The NBB, while Rule 201 binds.
    bool protects = false;              ///< Away quotes bind now.
    bool maker_quotes_wide = false;     ///< It is near the open or the close.

    /// The away quote that an order on `side` may not trade through.
    [[nodiscard]] Price barrier(Side side) const { return protects ? live[opposite(side)] : no_price; }
    /// The away quote that an order on `side` could be routed to: none is, outside the bands.
    [[nodiscard]] Price route_target(Side side) const {
        const Price quote = live[opposite(side)];
        const bool outside = !exists(quote) || through(Side::buy, quote, band[Side::buy]) ||
                             through(Side::sell, quote, band[Side::sell]);
        return outside ? no_price : quote;
    }
    [[nodiscard]] bool two_sided() const { return exists(nbbo[Side::buy]) && exists(nbbo[Side::sell]); }
    [[nodiscard]] bool crossed() const { return two_sided() && nbbo[Side::buy] > nbbo[Side::sell]; }
    [[nodiscard]] bool locked() const { return two_sided() && nbbo[Side::buy] == nbbo[Side::sell]; }
};

/// The latest sales in a row that one order has made as the taker, here or away.
struct OwnSales {
    OrderId taker = 0;
    Price sale_before = no_price;
};

struct Context {
    const Rulebook& rules;
    const Listing& listing;
    MarketView market;
    Nanos time = 0;
    Price last_sale = no_price;  ///< On any market.
    Features imposed{};          ///< The features that the venue applies to every order.
    const OwnSales* own_sales = nullptr;
    const Price* most_worth = nullptr;  ///< See Instrument.
    bool halted = false;
};

enum class Session : std::uint8_t { closed, pre_market, market, post_market };

inline Session session_at(const Rulebook& rules, Nanos time) {
    if (!rules.sessions) return Session::market;
    if (time < rules.system_open || time >= rules.system_close) return Session::closed;
    if (time < rules.market_open) return Session::pre_market;
    return time < rules.market_close ? Session::market : Session::post_market;
}

}  // namespace venuesim

// The venue's checks on an order's price, and on the market that a market order arrives in.
#pragma once

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {

/// What chooses among the tables of a venue that has several.
struct ProtectionCase {
    bool is_early = false;  ///< Before the open.
    bool is_wide = false;   ///< Listing::has_wide_lop.
    bool is_quote = false;  ///< A side of a bulk message.
};

/// Rejects a limit order that is priced too far through the far quote, or a market order in too wide a market.
Refusal check_price_protection(const NewOrder& order, Traits traits, const MarketView& market, const Rulebook& rules,
                               const ProtectionCase& which = {});

/// For a market order that could rest, and has no far quote. A sell that is not refused rests at the lowest increment.
Refusal check_no_bid(Side side, const MarketView& market, const Rulebook& rules);

/// Where such an order ends if nothing trades with it: the lowest increment, or the highest price that it may pay.
Price furthest_price(Side side, const Context& now);

}  // namespace venuesim

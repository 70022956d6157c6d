#pragma once

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "risk/limits.hpp"

namespace venuesim {

/// The order that the checks look at, and the market as it arrives.
struct CheckInput {
    const NewOrder& order;
    const Listing& listing;
    Nanos now = 0;
    Price far_quote = no_price;  ///< The NBO for a buy. May be left out for a limit order that does not reach it.
    Price band = no_price;       ///< The upper band for a buy.
    Session session = Session::market;
    bool is_replace = false;
};

}  // namespace venuesim

#pragma once

#include <optional>

#include "engine/state/core.hpp"

namespace venuesim {

/// An order that is taking liquidity. It may be resting too, as with discretion and Trade Now.
struct Taker {
    LiveOrder& order;
    Price price;                       ///< Its own price, which `limit` may fall short of or exceed.
    Price limit;                       ///< The worst price that it may trade at.
    Price swept_quote = no_price;      ///< For an ISO: the away quote that it is allowed to trade through.
    std::optional<Cause> from_lock{};  ///< Set, to the explanation, for a resting order that takes what locks it.
    bool is_under_nbbo = false;        ///< Quotes are protected now. An ISO is excused from that.
    bool spares_makers = false;        ///< It is a quote, and passes over other market makers.
};

}  // namespace venuesim

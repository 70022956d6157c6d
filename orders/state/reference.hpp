// The prices that an order can follow.
#pragma once

#include "orders/state/market_view.hpp"

namespace venuesim {

/// What a peg follows.
enum class Reference : std::uint8_t { own_side, own_side_away, far_side, midpoint };

constexpr Reference reference_for(Peg peg) {
    if (is_midpoint(peg)) return Reference::midpoint;
    return peg == Peg::primary ? Reference::own_side : Reference::far_side;
}

/// A midpoint is doubled, to be exact. There is none in a crossed or one-sided market.
inline Price reference_price(Reference reference, Side side, const Context& now) {
    const MarketView& market = now.market;
    if (reference != Reference::midpoint) {
        const BySide<Price>& quotes = reference == Reference::own_side_away ? market.away : market.nbbo;
        return quotes[reference == Reference::far_side ? opposite(side) : side];
    }
    const bool unusable = market.crossed() || (market.locked() && now.rules.peg_style == PegStyle::passive);
    return !market.two_sided() || unusable ? no_price : market.nbbo[Side::buy] + market.nbbo[Side::sell];
}

/// Prices have four decimals, so a midpoint between two of them goes to the passive side.
constexpr Price halve(Side side, Price doubled) { return (doubled + (side == Side::sell ? 1 : 0)) / 2; }

/// NBB 10.00 with an offset of 0.56 gives 10.56. It may be zero or less.
inline Price follow(Reference reference, Price offset, Side side, const Context& now) {
    const Price followed = reference_price(reference, side, now);
    if (!exists(followed)) return no_price;
    if (reference == Reference::midpoint) return improved(side, halve(side, followed), offset);
    const Price price = improved(side, followed, offset);
    return price > 0 ? now.listing.ticks.round_passive(side, price) : price;
}

}  // namespace venuesim

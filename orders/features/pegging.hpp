// Primary, market and midpoint pegs, pegged discretion, and the collar (PHLX 3301B(d)).
#pragma once

#include <array>

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

/// A price and its explanation. With no price, `why` says what is missing.
struct Pricing {
    Price price = no_price;
    Why why{};
};

/// What a peg follows.
enum class Reference : std::uint8_t { own_side, own_side_away, far_side, midpoint };

constexpr Reference reference_for(Peg peg) {
    if (is_midpoint(peg)) return Reference::midpoint;
    return peg == Peg::primary ? Reference::own_side : Reference::far_side;
}

Reference reference_of(const Order& order, const Rulebook& rules);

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

inline Why how_pegged(Reference reference, Price offset, Side side, Price price, const Context& now) {
    const BySide<Price>& nbbo = now.market.nbbo;
    if (reference == Reference::midpoint) return {Cause::midpoint_pegged, {nbbo[Side::buy], nbbo[Side::sell], price}};
    static constexpr std::array causes{Cause::primary_pegged, Cause::primary_pegged_away, Cause::market_pegged};
    return {causes[index(reference)], {reference_price(reference, side, now), offset}};
}

/// The pegged price, capped by the order's limit.
Pricing pegged_price(const Order& order, const Context& now);

/// Why a peg that has no price may not wait for one; nothing if it may.
Refusal cannot_wait(const Order& order, const Pricing& unpriced);

/// Why a resting Fixed Midpoint order must go; nothing if it may stay.
Refusal fixed_midpoint_ends(const Order& order, const Context& now);

/// The far end of the order's discretionary range when it is priced at `price`, or no_price.
Price discretion_price(const Order& order, Price price, const Context& now);

bool has_collar(const Order& order, const Rulebook& rules);

/// The most aggressive price inside the order's collar, or no_price.
Price collar_price(const Order& order, const Rulebook& rules);

/// The price that is through the collar, and why; no price if the order is inside it.
Pricing collar_breach(const Order& order, Price price, const Context& now);

/// The collar is fixed on arrival, or when a far quote first appears.
void fix_collar(Order& order, const Context& now);

}  // namespace venuesim

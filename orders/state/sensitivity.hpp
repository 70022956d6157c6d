// What can give a resting order a new price, so that a change in the market touches no other order.
#pragma once

#include "orders/base/short_list.hpp"
#include "orders/state/reference.hpp"

namespace venuesim {

/// A price in a MarketView. `width` is whether Market Maker Pegs may quote wider, and `request` a wish to be looked at.
enum class Signal : std::uint8_t {
    nbbo,
    away,
    live,
    band,
    maker_reference,
    short_sale_floor,
    midpoint,
    width,
    last_sale,
    request
};

/// A set of those, for either side.
using Signals = std::uint32_t;

constexpr Signals on_side(Signal signal, Side side) { return 1U << (2 * index(signal) + index(side)); }
constexpr Signals on_both(Signal signal) { return on_side(signal, Side::buy) | on_side(signal, Side::sell); }

/// The prices that an order on `side` follows.
constexpr Signals signals_of(Reference reference, Side side) {
    switch (reference) {
        case Reference::own_side: return on_side(Signal::nbbo, side);
        case Reference::own_side_away: return on_side(Signal::away, side);
        case Reference::far_side: return on_side(Signal::nbbo, opposite(side));
        case Reference::midpoint: break;
    }
    return on_both(Signal::midpoint);
}

Signals changes_between(const MarketView& before, const MarketView& after);

/// A number that can be read from the market for one side, and falls as the market closes in on that side's orders.
struct Gauge {
    enum class Kind : std::uint8_t {
        barrier,  ///< The protected quote on the far side.
        route_target,
        short_sale_floor,
        maker_reference,
        maker_retreat,  ///< The same, negated.
        reference,      ///< What a peg follows.
        headroom,       ///< From that, if it is a quote, to the barrier.
    };

    Kind kind{};
    Reference reference{};  ///< For the last two kinds.

    bool operator==(const Gauge&) const = default;
    /// In terms of aggression(): a buy order's barrier of 10.05 reads 100'500, and a sell order's -100'500.
    [[nodiscard]] std::int64_t read(Side side, const Context& now) const;
};

/// Wakes an order when a gauge reads `level` or less. Unlike a signal, it lets most changes pass by.
struct Tripwire {
    Gauge gauge{};
    std::int64_t level = 0;
};

inline constexpr std::size_t most_tripwires = 4;

struct Sensitivity {
    Signals signals = 0;
    ShortList<Tripwire, most_tripwires> tripwires{};
};

}  // namespace venuesim

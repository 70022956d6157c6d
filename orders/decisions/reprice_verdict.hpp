// Should a resting or held order stay as it is, now that the market has moved?
#pragma once

#include "orders/features/pegging.hpp"

namespace venuesim {

struct Verdict {
    enum class Action : std::uint8_t { stay, move, cancel };

    Action action = Action::stay;
    Refusal ending{};  ///< For `cancel`. For `move`, its `why` says what set the order in motion.
};

/// `rank` and `shown` say where the order rests.
Verdict reprice_verdict(const Order& order, Price rank, Price shown, const Context& now);

/// False for a plain OUCH or FLITE order, which the venue prices on entry and never again.
bool is_repriced_repeatedly(const Order& order, const Rulebook& rules);

/// The number of updates by the venue at which the order is cancelled.
std::int64_t update_cap(const Order& order, const Rulebook& rules);

/// A set of the prices in a MarketView.
using Signals = std::uint16_t;

/// The prices that a peg on `side` follows.
Signals signals_of(Reference reference, Side side);
Signals changes_between(const MarketView& before, const MarketView& after);

/// What can give an order a new price, other than a quote or band that moves through it.
struct Sensitivity {
    Signals signals = 0;
    /// For a peg resting at its limit: only `reference` turning less aggressive than this moves it.
    Price threshold = no_price;
    Reference reference{};
    bool only_follows = false;  ///< It is a peg at its own price, which nothing but `reference` changes.
};

Sensitivity sensitivity_of(const Order& order, const Context& now);

}  // namespace venuesim

// Plausible prices for options, from whole numbers alone. They are for made-up flow, and value nothing.
#pragma once

#include "orders/rulebook/series.hpp"

namespace venuesim {

/// The mean payoff, if the underlying ends evenly spread about its price. So a value is at least the intrinsic one, a
/// call less its put is the price less the strike, and values keep their order across strikes and expiries.
Price option_value(const Series& series, Price underlying, Date today);

/// A bid and an offer about a value, on valid increments. Each step of `width` is further out. A worthless option has
/// no bid.
BySide<Price> quote_about(Price value, const Ticks& ticks, int width);

/// The usual distance between strikes.
Price strike_interval(Price underlying);

}  // namespace venuesim

// The bands of a symbol with luld=auto.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Bands double this long before the close.
inline constexpr Nanos bands_double_in_last = 25 * minute;

/// Publishes the bands around the reference price, if they have changed.
void set_bands(Core& core, Instrument& instrument);

/// After an open or a reopening at `price`, which is no_price if nothing traded.
void restart_luld(Core& core, Instrument& instrument, Price price);

}  // namespace venuesim

// A listing as the settings of a `symbol` command.
#pragma once

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// What a symbol has until it is given settings.
inline Listing usual_listing(const Rulebook& rules) { return {rules.ticks, rules.round_lot, rules.allocation}; }
inline Listing usual_series_listing(const Rulebook& rules) {
    return {rules.ticks, rules.round_lot, rules.series_allocation};
}

/// The settings that turn the listing `before` into the one `after`.
Settings settings_between(const Listing& before, const Listing& after);

}  // namespace venuesim

#pragma once

#include "orders/price.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// What the rules need to know about a symbol.
struct Listing {
    Ticks ticks{};
    Quantity lot = 1;
    Quantity adv = 0;  ///< Average daily volume; 0 if unknown.
    Price close = no_price;
    std::int64_t tier = 1;  ///< The LULD tier.
};

/// Throws InputError for a setting that is unknown or out of range.
Listing with_settings(const Listing& listing, const Settings& settings);

}  // namespace venuesim

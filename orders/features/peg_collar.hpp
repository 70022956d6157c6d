#pragma once

#include "orders/features/hooks.hpp"

namespace venuesim {

/// The most aggressive price inside a peg's collar, or no_price.
Price collar_price(const Order& order, const Rulebook& rules);

}  // namespace venuesim

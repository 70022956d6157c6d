#pragma once

#include "orders/features/hooks.hpp"

namespace venuesim {

/// The far end of the order's discretionary range when it is priced at `price`, or no_price.
Price discretion_price(const Order& order, Price price, const Context& now);

}  // namespace venuesim

// A firm's orders as its FIX engine logged them.
#pragma once

#include "scenarios/src/replay/own_orders.hpp"

namespace venuesim::fix {

/// As read_own_orders(), and also a FIX log in the standard dialect.
OwnOrders read_orders_or_log(const std::string& path);

}  // namespace venuesim::fix

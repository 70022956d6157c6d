// A firm's orders as a CSV file. docs/reference/replay.md lists the columns.
#pragma once

#include "scenarios/src/replay/own_orders.hpp"
#include "text/table.hpp"

namespace venuesim {

bool looks_like_blotter(std::span<const Row> rows);

void read_blotter(Input& input, OwnOrders& orders);

}  // namespace venuesim

// Reading a LOBSTER message file: time, event, order number, size, price in 1/10,000 dollar, side.
#pragma once

#include <algorithm>

#include "marketdata/recording.hpp"

namespace venuesim {

std::unique_ptr<Recording> open_lobster(Input& input);

}  // namespace venuesim

// A change to what a book displays, for a market data feed.
#pragma once

#include <cstddef>

#include "venuesim/types.hpp"

namespace venuesim {

struct Slice;

struct DisplayChange {
    std::size_t after_events = 0;  ///< How many of the command's events came before it.
    const Slice* slice = nullptr;  ///< Only an identity: the slice may be gone by now.
    OrderId id = 0;
    Quantity qty = 0;  ///< Positive for a new slice, negative for shares taken off one.
    Price shown = no_price;
    SymbolId symbol{};
    Side side = Side::buy;
};

}  // namespace venuesim

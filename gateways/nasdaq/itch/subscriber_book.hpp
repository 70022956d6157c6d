// The orders that a subscriber has after reading some of the feed.
#pragma once

#include <map>
#include <string_view>

#include "venuesim/types.hpp"

namespace venuesim::itch {

struct SubscriberBook {
    struct Order {
        std::uint16_t locate = 0;
        Quantity qty = 0;
    };

    void read(std::string_view blocks);

    std::map<std::uint64_t, Order> orders;  ///< By reference number.
    std::uint64_t highest_reference = 0;
};

}  // namespace venuesim::itch

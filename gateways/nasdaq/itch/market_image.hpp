// What a subscriber knows after reading the feed from its start, as the fewest messages that say the same.
#pragma once

#include <list>
#include <map>
#include <string>

#include <boost/unordered/unordered_flat_map.hpp>

#include "marketdata/wire/itch_messages.hpp"

namespace venuesim::itch {

class MarketImage {
public:
    /// A place among its messages. It lasts until the image next changes.
    struct Place;

    void read(std::string_view message);

    [[nodiscard]] Place begin() const;
    /// Appends about `size` bytes of blocks from that place on. Returns false once there are no more.
    bool write(Place& place, std::size_t size, std::string& blocks) const;

private:
    struct Order {
        AddOrder add;
        Text<4> mpid;  ///< Only type 'F' has it.
    };
    /// The place of a type of message among those that come before the orders, and then its locate or its event.
    using Topic = std::pair<std::size_t, std::uint64_t>;

    void add(const Order& order);
    void reduce(U64 reference, std::uint64_t shares);

    std::map<Topic, std::string> states_;  ///< The last message on each.
    std::list<Order> orders_;              ///< Oldest first, which is their order in each queue.
    boost::unordered_flat_map<std::uint64_t, std::list<Order>::iterator> by_reference_;
};

struct MarketImage::Place {
    std::map<Topic, std::string>::const_iterator state;
    std::list<Order>::const_iterator order;
};

}  // namespace venuesim::itch

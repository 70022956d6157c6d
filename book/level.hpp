// The resting interest at one price.
#pragma once

#include <array>

#include <boost/intrusive/list.hpp>

#include "orders/price.hpp"

namespace venuesim {

/// At one price the tiers trade in this order, each by time.
enum class Tier : std::uint8_t { market, displayed, hidden };

struct Level;
struct Page;

/// One place in a queue. An order is one slice; a reserve order has more for what it displays.
struct Slice : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>> {
    Level* level = nullptr;  ///< Null while off the book.
    std::int32_t qty = 0;
    std::int16_t shown_gap = 0;  ///< For a slice that ranks hidden and shows elsewhere: shown price less rank.
    Tier tier = Tier::displayed;
    bool is_display_of_reserve = false;
};

using Queue = boost::intrusive::list<Slice, boost::intrusive::constant_time_size<false>>;

/// What an add or a cancel of a displayed order touches is in its first cache line.
struct alignas(64) Level {
    Price price = 0;
    std::uint64_t key = 0;   ///< Its ladder's number and its price; 0 while it is unused.
    Quantity displayed = 0;  ///< The size of the displayed tier.
    std::uint32_t slices = 0;
    std::uint32_t slot = 0;
    std::array<Queue, 3> tiers;
    Page* page = nullptr;
    Level* next_in_slot = nullptr;  ///< The next worse price within the same cent.

    Queue& queue(Tier tier) { return tiers[index(tier)]; }
};

/// Where the slice is displayed, or no_price.
inline Price shown_price(const Slice& slice) {
    return slice.tier == Tier::displayed || slice.shown_gap != 0 ? slice.level->price + slice.shown_gap : no_price;
}

}  // namespace venuesim

// The resting interest at one price.
#pragma once

#include <algorithm>
#include <array>

#include <boost/intrusive/derivation_value_traits.hpp>
#include <boost/intrusive/list.hpp>

#include "book/memory/arena_ptr.hpp"
#include "orders/base/price.hpp"

namespace venuesim {

/// At one price the tiers trade in this order, each by time.
enum class Tier : std::uint8_t { market, displayed, hidden };

class PriceLevels;
struct Level;
struct Page;

/// A queue is a ring of these, through its slices and its level.
struct Link {
    ArenaPtr<Link> ahead;
    ArenaPtr<Link> behind;
};

/// Tells Boost.Intrusive how to follow them.
struct LinkTraits {
    using node = Link;
    using node_ptr = Link*;
    using const_node_ptr = const Link*;

    static Link* get_previous(const Link* link) { return &*link->ahead; }
    static Link* get_next(const Link* link) { return &*link->behind; }
    static void set_previous(Link* link, const Link* other) { link->ahead = ArenaPtr(*other); }
    static void set_next(Link* link, const Link* other) { link->behind = ArenaPtr(*other); }
};

/// One place in a queue. An order is one slice; a reserve order has more for what it displays.
struct Slice : Link {
    ArenaPtr<Level> level;  ///< Null while off the book.
    std::int32_t qty = 0;
    std::int16_t shown_gap = 0;  ///< For a slice that ranks hidden and shows elsewhere: shown price less rank.
    Tier tier = Tier::displayed;
    bool is_display_of_reserve = false;
};

using SliceTraits = boost::intrusive::derivation_value_traits<Slice, LinkTraits, boost::intrusive::normal_link>;
using Queue = boost::intrusive::list<Slice, boost::intrusive::value_traits<SliceTraits>,
                                     boost::intrusive::constant_time_size<false>>;

struct alignas(64) Level {
    std::array<Queue, 3> tiers;
    Price price = 0;
    Quantity displayed = 0;  ///< The size of the displayed tier.
    // The rest is the side's business.
    ArenaPtr<PriceLevels> owner;      ///< Null while it is unused.
    ArenaPtr<Level> next;             ///< The next worse price in its chain.
    ArenaPtr<Level>* link = nullptr;  ///< What points at it in that chain.
    ArenaPtr<Page> page;              ///< Null in a short side.
    std::uint32_t slot = 0;

    Queue& queue(Tier tier) { return tiers[index(tier)]; }
    [[nodiscard]] bool empty() const { return tiers[0].empty() && tiers[1].empty() && tiers[2].empty(); }
};
static_assert(sizeof(Level) == 64);

/// Where the slice is displayed, or no_price.
inline Price shown_price(const Slice& slice) {
    return slice.tier == Tier::displayed || slice.shown_gap != 0 ? slice.level->price + slice.shown_gap : no_price;
}

}  // namespace venuesim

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
enum class Tier : std::uint8_t { market, displayed, hidden, last };
inline constexpr std::size_t tier_count = 4;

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

/// What sets a slice apart. The book counts these, so that a level without any need not be read order by order.
struct Marks {
    bool is_display_of_reserve : 1 = false;
    bool is_conditional : 1 = false;     ///< It does not trade with every order that reaches it.
    bool takes_when_locked : 1 = false;  ///< Only a slice that ranks hidden can.
    bool is_derived_quote : 1 = false;   ///< It is priced from the other quotes, so it must not count as one of them.
    std::uint8_t spare : 4 = 0;          ///< Named, so that the byte can be written without being read.

    [[nodiscard]] bool are_counted() const { return is_conditional || takes_when_locked || is_derived_quote; }
};

/// One place in a queue. An order is one slice; a reserve order has more for what it displays.
struct Slice : Link {
    ArenaPtr<Level> level;  ///< Null while off the book.
    std::int32_t qty = 0;
    std::int16_t shown_gap = 0;  ///< For a slice that ranks hidden and shows elsewhere: shown price less rank.
    Tier tier = Tier::displayed;
    Marks marks{};
};

using SliceTraits = boost::intrusive::derivation_value_traits<Slice, LinkTraits, boost::intrusive::normal_link>;
using Queue = boost::intrusive::list<Slice, boost::intrusive::value_traits<SliceTraits>,
                                     boost::intrusive::constant_time_size<false>>;

/// What few levels need, and would not fit in their cache line.
struct alignas(8) RareInterest {
    Queue market;
    Queue last;
    std::array<std::int32_t, tier_count> conditional{};  ///< How many slices of each tier are.
    std::int32_t lock_takers = 0;
    ArenaPtr<RareInterest> next_free;
};

/// A price in four bytes. Unlike a PackedPrice it always exists.
class LevelPrice {
public:
    constexpr LevelPrice(Price price = 0) : units_(static_cast<std::uint32_t>(price)) {}
    constexpr operator Price() const { return units_; }

private:
    std::uint32_t units_;
};

struct alignas(64) Level {
    Queue displayed_queue;
    Queue hidden_queue;
    Quantity displayed = 0;    ///< The size of the displayed tier.
    Quantity undisplayed = 0;  ///< The size of all the others.
    LevelPrice price;
    std::uint32_t guarded_firms = 0;  ///< See note_guarded().
    ArenaPtr<RareInterest> rare;      ///< Null until the level needs it.
    // The rest is for PriceLevels.
    ArenaPtr<PriceLevels> owner;      ///< Null while it is unused.
    ArenaPtr<Level> next;             ///< The next worse price in its chain.
    ArenaPtr<Page> page;              ///< Null on a short side.
    ArenaPtr<Level>* link = nullptr;  ///< What points at it in that chain.

    [[nodiscard]] bool empty() const { return (displayed | undisplayed) == 0; }

    /// The tier must have had a slice.
    Queue& queue(Tier tier) {
        if (likely(tier == Tier::displayed)) return displayed_queue;
        return tier == Tier::hidden ? hidden_queue : tier == Tier::market ? rare->market : rare->last;
    }
    /// Null if the tier is empty.
    Slice* front(Tier tier) {
        const bool is_absent = rare == nullptr && (tier == Tier::market || tier == Tier::last);
        return is_absent || queue(tier).empty() ? nullptr : &queue(tier).front();
    }

    /// The first and the last slice of all, in priority order. The level must not be empty.
    Slice& front() {
        std::size_t tier = 0;
        while (front(static_cast<Tier>(tier)) == nullptr) ++tier;
        return queue(static_cast<Tier>(tier)).front();
    }
    Slice& back() {
        std::size_t tier = tier_count - 1;
        while (front(static_cast<Tier>(tier)) == nullptr) --tier;
        return queue(static_cast<Tier>(tier)).back();
    }

    [[nodiscard]] bool has_conditional(Tier tier) const {
        return rare != nullptr && rare->conditional[index(tier)] > 0;
    }
    [[nodiscard]] bool has_conditional() const {
        return rare != nullptr && rare->conditional != decltype(rare->conditional){};
    }
    [[nodiscard]] bool has_lock_takers() const { return rare != nullptr && rare->lock_takers > 0; }

    /// Remembers, roughly and until the level is empty, which firms have had an order with self-trade prevention here.
    void note_guarded(FirmId firm) { guarded_firms |= 1U << index(firm) % 32; }
    [[nodiscard]] bool may_hold_guarded(FirmId firm) const { return (guarded_firms >> index(firm) % 32 & 1U) != 0; }
};
static_assert(sizeof(Level) == 64);

/// Where the slice is displayed, or no_price.
inline Price shown_price(const Slice& slice) {
    return slice.tier == Tier::displayed || slice.shown_gap != 0 ? slice.level->price + slice.shown_gap : no_price;
}

}  // namespace venuesim

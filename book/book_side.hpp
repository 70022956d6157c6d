// One side of a symbol's book. Its rank is price, then tier, then time; who may trade is not its concern.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>

#include <boost/container/flat_map.hpp>

#include "book/price_levels.hpp"

namespace venuesim {

/// It must live in an Arena.
class BookSide {
public:
    BookSide(Side side, LevelMemory& memory) : levels_(side, memory) {}

    [[nodiscard]] const PriceLevels& levels() const { return levels_; }

    /// Puts the slice at the back of its tier. Its `qty`, `tier` and `shown_gap` must be set.
    void add(Slice& slice, Price price) {
        enqueue(slice, levels_.at(price), slice.tier);
        count_shown(slice, slice.qty);
    }

    /// Takes shares off the slice, which keeps its place. With none left it leaves the book.
    void reduce(Slice& slice, Quantity qty) {
        count_shown(slice, -qty);
        slice.qty -= static_cast<std::int32_t>(qty);
        if (slice.qty == 0) dequeue(slice);
    }

    /// The same two for the usual slice, which is displayed at its rank, and leaves whole.
    void add_displayed(Slice& slice, Price price, Quantity qty) {
        slice.qty = static_cast<std::int32_t>(qty);
        slice.shown_gap = 0;
        slice.tier = Tier::displayed;
        Level& level = levels_.at(price);
        level.displayed += qty;
        enqueue(slice, level, Tier::displayed);
    }
    void remove_displayed(Slice& slice) {
        slice.level->displayed -= slice.qty;
        slice.qty = 0;
        dequeue(slice);
    }

    void enlarge(Slice& slice, Quantity qty) {
        count_shown(slice, qty);
        slice.qty += static_cast<std::int32_t>(qty);
    }

    /// The slices in priority order. Each gives null at the end.
    [[nodiscard]] Slice* first() const { return first_from(levels_.best(), 0); }
    [[nodiscard]] Slice* after(Slice& slice) const {
        const auto next = std::next(Queue::s_iterator_to(slice));
        if (next != slice.level->queue(slice.tier).end()) return &*next;
        return first_from(&*slice.level, index(slice.tier) + 1);
    }

    /// The best price at which `least` shares are displayed, if that is better than `rival`; else `rival`.
    [[nodiscard]] Price best_shown(Quantity least, Price rival = no_price) const;

private:
    static void enqueue(Slice& slice, Level& level, Tier tier) {
        level.queue(tier).push_back(slice);
        slice.level = ArenaPtr(level);
    }

    void dequeue(Slice& slice) {
        const Link neighbours = slice;
        // A store asks for its line only when its turn comes, and holds up all the stores behind it.
        __builtin_prefetch(&*neighbours.ahead, 1);
        __builtin_prefetch(&*neighbours.behind, 1);
        neighbours.ahead->behind = neighbours.behind;
        neighbours.behind->ahead = neighbours.ahead;
        Level& level = *std::exchange(slice.level, nullptr);
        if (unlikely(neighbours.ahead == neighbours.behind) && level.empty()) levels_.remove(level);
    }

    [[nodiscard]] Slice* first_from(Level* level, std::size_t tier) const {
        for (; level != nullptr; level = levels_.after(*level), tier = 0) {
            for (; tier < level->tiers.size(); ++tier) {
                if (!level->tiers[tier].empty()) return &level->tiers[tier].front();
            }
        }
        return nullptr;
    }

    void count_shown(const Slice& slice, Quantity change) {
        if (slice.tier == Tier::displayed) [[likely]] {
            slice.level->displayed += change;
        } else if (slice.shown_gap != 0) {
            count_slid(shown_price(slice), change);
        }
    }
    void count_slid(Price shown, Quantity change);

    PriceLevels levels_;
    /// Shares shown away from their rank, by shown price. Null until there are any.
    std::unique_ptr<boost::container::flat_map<Price, Quantity>> slid_;
};

}  // namespace venuesim

// One side of a symbol's book. Its rank is price, then tier, then time; who may trade is not its concern.
#pragma once

#include <boost/container/flat_map.hpp>

#include "book/ladder.hpp"

namespace venuesim {

class BookSide {
public:
    BookSide(Side side, LadderMemory& memory) : ladder_(side, memory), side_(side) {}

    [[nodiscard]] const Ladder& ladder() const { return ladder_; }

    /// Puts the slice at the back of its tier. Its `qty`, `tier` and `shown_gap` must be set.
    void add(Slice& slice, Price price) {
        const Tier tier = slice.tier;
        const Quantity qty = slice.qty;
        Level& level = ladder_.at(price);
        level.queue(tier).push_back(slice);
        ++level.slices;
        slice.level = &level;
        count_shown(slice, tier, qty);
    }

    /// Takes shares off the slice, which keeps its place. With none left it leaves the book.
    void reduce(Slice& slice, Quantity qty) {
        count_shown(slice, slice.tier, -qty);
        slice.qty -= static_cast<std::int32_t>(qty);
        if (slice.qty > 0) [[unlikely]] {
            return;
        }
        Level& level = *slice.level;
        Queue::node_algorithms::unlink(Queue::value_traits::to_node_ptr(slice));
        slice.level = nullptr;
        if (--level.slices == 0) ladder_.remove(level);
    }

    void enlarge(Slice& slice, Quantity qty) {
        count_shown(slice, slice.tier, qty);
        slice.qty += static_cast<std::int32_t>(qty);
    }

    /// The slices in priority order. Each gives null at the end.
    [[nodiscard]] Slice* first() const { return first_from(ladder_.best(), 0); }
    [[nodiscard]] Slice* after(Slice& slice) const {
        const auto next = std::next(Queue::s_iterator_to(slice));
        if (next != slice.level->queue(slice.tier).end()) return &*next;
        return first_from(slice.level, index(slice.tier) + 1);
    }

    /// The best price at which `least` shares are displayed, if that is better than `rival`; else `rival`.
    [[nodiscard]] Price best_shown(Quantity least, Price rival = no_price) const;

private:
    [[nodiscard]] Slice* first_from(Level* level, std::size_t tier) const {
        for (; level != nullptr; level = ladder_.after(*level), tier = 0) {
            for (; tier < level->tiers.size(); ++tier) {
                if (!level->tiers[tier].empty()) return &level->tiers[tier].front();
            }
        }
        return nullptr;
    }

    void count_shown(const Slice& slice, Tier tier, Quantity change) {
        if (tier == Tier::displayed) [[likely]] {
            slice.level->displayed += change;
        } else if (slice.shown_gap != 0) {
            count_slid(shown_price(slice), change);
        }
    }
    void count_slid(Price shown, Quantity change);

    Ladder ladder_;
    Side side_;
    boost::container::flat_map<Price, Quantity> slid_;  ///< Shares shown away from their rank, by shown price.
};

}  // namespace venuesim

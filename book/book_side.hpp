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

    /// Puts the slice at the back of its tier. Its `qty`, `tier`, `shown_gap` and `marks` must be set.
    void add(Slice& slice, Price price) {
        Level& level = levels_.at(price);
        if (unlikely(slice.tier == Tier::market || slice.tier == Tier::last)) levels_.rare_interest_of(level);
        enqueue(slice, level, slice.tier);
        count(slice, slice.qty, 1);
    }

    /// Takes shares off the slice, which keeps its place. With none left it leaves the book.
    void reduce(Slice& slice, Quantity qty) {
        count(slice, -qty, qty == slice.qty ? -1 : 0);
        slice.qty -= static_cast<std::int32_t>(qty);
        if (slice.qty == 0) dequeue(slice);
    }

    /// The same two for the usual slice, which is displayed at its rank, has no marks, and leaves whole.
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

    /// Gives `heir`, which is off the book, the shares and the place of `slice`, which leaves it.
    static void hand_over(Slice& slice, Slice& heir) {
        heir = slice;
        heir.ahead->behind = heir.behind->ahead = ArenaPtr<Link>(heir);
        slice.level = nullptr;
        slice.qty = 0;
    }

    void enlarge(Slice& slice, Quantity qty) {
        count(slice, qty, 0);
        slice.qty += static_cast<std::int32_t>(qty);
    }

    /// The first slice at that price, or null.
    Slice* first_at(Price price) { return first_from(levels_.find(price), 0); }

    /// The slices in priority order. Each gives null at the end.
    [[nodiscard]] Slice* first() const { return first_from(levels_.best(), 0); }
    /// The first slice of the next level.
    [[nodiscard]] Slice* after(const Level& level) const { return first_from(levels_.after(level), 0); }
    [[nodiscard]] Slice* after(Slice& slice) const {
        const auto next = std::next(Queue::s_iterator_to(slice));
        if (next != slice.level->queue(slice.tier).end()) return &*next;
        return first_from(&*slice.level, index(slice.tier) + 1);
    }

    /// The best price at which `least` shares are displayed, if that is better than `rival`; else `rival`.
    [[nodiscard]] Price best_shown(Quantity least, Price rival = no_price) const {
        const Level* best = levels_.best();
        const bool is_plain_to_see = unusual_ == nullptr && best != nullptr && best->displayed >= least;
        return is_plain_to_see ? best_of(levels_.side(), rival, best->price) : best_shown(least, rival, {});
    }
    /// The same without the slices that are marked as derived quotes.
    [[nodiscard]] Price best_underived(Quantity least, Price rival) const;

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
            for (; tier < tier_count; ++tier) {
                if (Slice* front = level->front(static_cast<Tier>(tier))) return front;
            }
        }
        return nullptr;
    }

    /// Keeps the totals, as the slice gains `shares` and its level gains `slices`.
    void count(const Slice& slice, Quantity shares, std::int32_t slices) {
        (slice.tier == Tier::displayed ? slice.level->displayed : slice.level->undisplayed) += shares;
        if (unlikely(slice.shown_gap != 0) || unlikely(slice.marks.are_counted())) count_unusual(slice, shares, slices);
    }
    void count_unusual(const Slice& slice, Quantity shares, std::int32_t slices);

    using SharesByPrice = boost::container::flat_map<Price, Quantity>;
    /// By the price at which they are shown.
    struct UnusualShares {
        SharesByPrice slid;  ///< Shown away from their rank.
        SharesByPrice derived;
    };

    [[nodiscard]] Price best_shown(Quantity least, Price rival, const SharesByPrice& left_out) const;

    PriceLevels levels_;
    std::unique_ptr<UnusualShares> unusual_;  ///< Null until there are any.
};

}  // namespace venuesim

// One side's price levels, best first.
//
// A price maps straight to a slot, 64 slots make a page, and a page exists only while it has a level.
// So prices far apart cost no memory. Caches that all ladders share find most levels in one look-up.
#pragma once

#include <array>
#include <limits>

#include <boost/intrusive/set.hpp>

#include "book/level.hpp"
#include "book/pool.hpp"

namespace venuesim {

struct alignas(64) Page : boost::intrusive::set_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>> {
    static constexpr std::uint32_t slots = 64;

    std::uint64_t key = 0;       ///< Its ladder's number and its own; 0 while it is unused.
    std::uint64_t occupied = 0;  ///< A bit for each slot that has a level. The rest of `levels` is stale.
    std::uint64_t shared = 0;    ///< A bit for each slot that may have more than one.
    std::array<Level*, slots> levels{};

    bool operator<(const Page& other) const { return key < other.key; }
};

/// Shared by all the ladders of a venue. A cache entry is never null, and is checked by its key.
struct LadderMemory {
    LadderMemory() {
        recent_levels.fill(&levels.acquire());
        recent_pages.fill(&pages.acquire());
    }

    Pool<Level> levels;
    Pool<Page> pages;
    std::uint32_t ladders = 0;
    std::array<Level*, 4'096> recent_levels;
    std::array<Page*, 2'048> recent_pages;
};

class Ladder {
public:
    Ladder(Side side, LadderMemory& memory) : memory_(&memory), number_(++memory.ladders), side_(side) {}

    [[nodiscard]] Level* best() const { return best_; }
    /// The best price, or no_price.
    [[nodiscard]] Price best_price() const { return best_ != nullptr ? best_->price : no_price; }
    /// Would an order from the other side at `price` lock or cross this one?
    [[nodiscard]] bool is_reached_by(Price price) const { return aggression(side_, price) <= best_aggression_; }
    /// The next worse level, or null.
    [[nodiscard]] Level* after(const Level& level) const;

    /// Finds the level, or makes an empty one.
    Level& at(Price price) {
        const std::uint32_t slot = slot_of(price);
        Level*& cached = memory_->recent_levels[spread(slot) % memory_->recent_levels.size()];
        if (cached->key != key_of(static_cast<std::uint32_t>(price))) cached = &find_or_add(price, slot);
        return *cached;
    }

    /// Drops a level that has become empty.
    void remove(Level& level);

private:
    static constexpr std::int64_t nothing = std::numeric_limits<std::int64_t>::min();

    /// A slot is 1/10,000 dollar under $1 and a cent from there up. Better prices have lower slots.
    [[nodiscard]] std::uint32_t slot_of(Price price) const {
        const auto units = static_cast<std::uint32_t>(price);
        return (units < dollar ? units : units / std::uint32_t{cent} + std::uint32_t{dollar}) ^
               (static_cast<std::uint32_t>(side_) - 1);
    }
    [[nodiscard]] std::uint64_t key_of(std::uint32_t part) const { return std::uint64_t{number_} << 32U | part; }
    /// Keeps one ladder's neighbours together in a cache, and the ladders apart.
    [[nodiscard]] std::uint32_t spread(std::uint32_t position) const { return position + number_ * 0x9E37'79B1U; }
    Level& find_or_add(Price price, std::uint32_t slot);
    Page& page_for(std::uint32_t slot);
    void set_best(Level* level);

    std::int64_t best_aggression_ = nothing;
    Level* best_ = nullptr;
    LadderMemory* memory_;
    std::uint32_t number_;
    Side side_;
    boost::intrusive::set<Page, boost::intrusive::constant_time_size<false>> pages_;
};

}  // namespace venuesim

// One side's price levels, best first.
//
// A price maps straight to a slot, 64 slots make a page, and a page exists only while it has a level.
// So a level near the market is found by two array look-ups, and prices far apart cost no memory.
#pragma once

#include <array>
#include <limits>

#include <boost/intrusive/set.hpp>

#include "book/level.hpp"
#include "book/pool.hpp"

namespace venuesim {

struct Page : boost::intrusive::set_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>> {
    static constexpr std::uint32_t slots = 64;

    std::uint32_t number = 0;
    std::uint64_t occupied = 0;  ///< A bit for each slot that has a level.
    std::array<Level*, slots> levels{};

    bool operator<(const Page& other) const { return number < other.number; }
};

/// Shared by all the ladders of a venue.
struct LadderMemory {
    Pool<Level> levels;
    Pool<Page> pages;
};

class Ladder {
public:
    Ladder(Side side, LadderMemory& memory) : side_(side), flip_(side == Side::buy ? ~0U : 0U), memory_(&memory) {}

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
        const Page* page = recent_[slot / Page::slots % recent_.size()];
        if (page != nullptr) [[likely]] {
            // A page with another number holds other prices, so comparing the price checks both.
            Level* level = page->levels[slot % Page::slots];
            if (level != nullptr && level->price == price) return *level;
        }
        return find_or_add(price, slot);
    }

    /// Drops a level that has become empty.
    void remove(Level& level);

private:
    static constexpr std::int64_t nothing = std::numeric_limits<std::int64_t>::min();

    /// A slot is 1/10,000 dollar under $1 and a cent from there up. Better prices have lower slots.
    [[nodiscard]] std::uint32_t slot_of(Price price) const {
        const auto units = static_cast<std::uint32_t>(price);
        return (units < dollar ? units : units / std::uint32_t{cent} + std::uint32_t{dollar}) ^ flip_;
    }
    Level& find_or_add(Price price, std::uint32_t slot);
    Page& page_for(std::uint32_t slot);
    void set_best(Level* level);

    std::int64_t best_aggression_ = nothing;
    Level* best_ = nullptr;
    Side side_;
    std::uint32_t flip_;
    LadderMemory* memory_;
    boost::intrusive::set<Page, boost::intrusive::constant_time_size<false>> pages_;
    std::array<Page*, 64> recent_{};  ///< A cache of `pages_`, by the low bits of the page number.
};

}  // namespace venuesim

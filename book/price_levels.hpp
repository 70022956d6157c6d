// One side's price levels, best first.
//
// Most symbols have a handful of levels, and keep them in one sorted chain. A side that outgrows that is paged:
// a price maps straight to a slot with a chain of its own, 64 slots make a page, and a page exists only while it has
// a level. So prices far apart cost no memory. Caches that all sides share find most levels in one look-up.
#pragma once

#include <array>
#include <limits>

#include <boost/intrusive/set.hpp>

#include "book/level.hpp"
#include "book/memory/pool.hpp"

namespace venuesim {

struct alignas(64) Page : boost::intrusive::set_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>> {
    static constexpr std::uint32_t slots = 64;

    ArenaPtr<PriceLevels> owner;  ///< Null while it is unused.
    std::uint32_t number = 0;
    std::uint64_t occupied = 0;  ///< A bit for each slot that has a level. The rest of `chains` is stale.
    ArenaPtr<Page> next_free;
    std::array<ArenaPtr<Level>, slots> chains{};

    bool operator<(const Page& other) const { return number < other.number; }
};

/// Shared by all the sides of a venue. A cache entry is never null, and is checked before it is used.
struct LevelMemory {
    explicit LevelMemory(Arena& home);

    Arena& arena;
    Pool<Level, &Level::next> levels;
    Pool<RareInterest, &RareInterest::next_free> rare_interest;
    Pool<Page, &Page::next_free> pages;
    BySide<ArenaPtr<Level>> ends;  ///< Every chain ends with one of these, whose price is worse than any other.
    std::array<ArenaPtr<Level>, 4'096> recent_levels;
    std::array<ArenaPtr<Page>, 2'048> recent_pages;
};

/// It must live in an Arena, and so must its memory.
class PriceLevels {
public:
    static constexpr std::uint8_t most_unpaged = 12;

    PriceLevels(Side side, LevelMemory& memory) : best_(memory.ends[side]), memory_(memory), side_(side) {}
    PriceLevels(const PriceLevels&) = delete;
    PriceLevels& operator=(const PriceLevels&) = delete;

    [[nodiscard]] Side side() const { return side_; }
    [[nodiscard]] bool empty() const { return best_aggression_ == nothing; }
    [[nodiscard]] Level* best() const { return empty() ? nullptr : &*best_; }
    /// The best price, or no_price.
    [[nodiscard]] Price best_price() const { return empty() ? no_price : aggression(side_, best_aggression_); }
    /// Would an order from the other side at `price` lock or cross this one?
    [[nodiscard]] bool is_reached_by(Price price) const { return aggression(side_, price) <= best_aggression_; }
    /// The same, for a caller that has `taker`, the other side, at hand.
    [[nodiscard]] bool is_reached_by(Side taker, Price price) const {
        return -aggression(taker, price) <= best_aggression_;
    }
    /// The next worse level, or null.
    [[nodiscard]] Level* after(const Level& level) const;

    /// Finds the level, or makes an empty one.
    Level& at(Price price) {
        ArenaPtr<Level>& cached = level_cache_for(price);
        if (likely(cached->price == price) && likely(cached->owner == ArenaPtr(*this))) return *cached;
        return find_or_add(price, cached);
    }

    /// Null if nothing rests at that price.
    Level* find(Price price) {
        Level& level = at(price);
        if (!level.empty()) return &level;
        remove(level);
        return nullptr;
    }

    /// Gives the level its RareInterest, if it has none.
    RareInterest& rare_interest_of(Level& level) {
        if (level.rare == nullptr) level.rare = ArenaPtr(memory_->rare_interest.acquire());
        return *level.rare;
    }

    /// Drops a level that has become empty.
    void remove(Level& level);

    /// For prefetching: what at() may read. The last is where it starts to walk, or null if it is paged.
    [[nodiscard]] const Level* cached_level(Price price) const { return &*level_cache_for(price); }
    [[nodiscard]] const Page* cached_page(Price price) const {
        return length_ == paged ? &*page_cache_for(slot_of(price)) : nullptr;
    }
    [[nodiscard]] const Level* search_start() const { return length_ == paged ? nullptr : &*best_; }
    [[nodiscard]] bool is_ahead_of(const Level& level, Price price) const {
        return aggression(side_, level.price) > aggression(side_, price);
    }

private:
    using Pages = boost::intrusive::set<Page, boost::intrusive::constant_time_size<false>>;

    static constexpr std::int64_t nothing = -std::numeric_limits<std::int64_t>::max();
    static constexpr std::uint8_t paged = most_unpaged + 1;

    /// A step is 1/10,000 dollar under $1 and a cent from there up.
    static std::uint32_t step_of(Price price) {
        const auto units = static_cast<std::uint32_t>(price);
        return unlikely(units < dollar) ? units : units / std::uint32_t{cent} + std::uint32_t{dollar};
    }
    /// Better prices have lower slots.
    [[nodiscard]] std::uint32_t slot_of(Price price) const {
        return step_of(price) ^ (static_cast<std::uint32_t>(side_) - 1);
    }
    /// Keeps one side's neighbours together in a cache, and the sides apart.
    [[nodiscard]] std::uint32_t spread(std::uint32_t position) const { return position + cache_start_; }
    [[nodiscard]] ArenaPtr<Level>& level_cache_for(Price price) const {
        return memory_->recent_levels[spread(step_of(price)) % memory_->recent_levels.size()];
    }
    [[nodiscard]] ArenaPtr<Page>& page_cache_for(std::uint32_t slot) const {
        return memory_->recent_pages[spread(slot / Page::slots) % memory_->recent_pages.size()];
    }
    Level& find_or_add(Price price, ArenaPtr<Level>& cached);
    ArenaPtr<Level>& place_in(ArenaPtr<Level>& chain, Price price) const;
    ArenaPtr<Level>& chain_for(std::uint32_t slot, Page& page);
    Page& page_for(std::uint32_t slot);
    void spread_over_pages();
    void remove_from_page(Level& level);
    void set_best(Level& level) {
        best_ = ArenaPtr(level);
        best_aggression_ = best_ != memory_->ends[side_] ? aggression(side_, level.price) : nothing;
    }

    std::int64_t best_aggression_ = nothing;
    ArenaPtr<Level> best_;  ///< In a short side, the start of its chain.
    ArenaPtr<LevelMemory> memory_;
    ArenaPtr<Pages> pages_;
    std::uint16_t cache_start_ = static_cast<std::uint16_t>(ArenaPtr(*this).bits() * 0x9E37'79B1U >> 16U);
    Side side_;
    std::uint8_t length_ = 0;  ///< Of a short side. It stays at `paged` until the side is empty again.
};

}  // namespace venuesim

#include "book/price_levels.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace venuesim {
namespace {

Level* first_level(const Page& page, std::uint64_t slots) {
    return &*page.chains[static_cast<std::size_t>(std::countr_zero(slots))];
}

constexpr std::uint64_t slot_bit(std::uint32_t slot) { return std::uint64_t{1} << (slot % Page::slots); }

void insert_at(ArenaPtr<Level>& link, Level& level) {
    level.next = link;
    level.next->link = &level.next;
    level.link = &link;
    link = ArenaPtr(level);
}

}  // namespace

LevelMemory::LevelMemory(Arena& home) : arena(home), levels(home), rare_interest(home), pages(home) {
    for (const Side side : both_sides) {
        ends[side] = ArenaPtr(levels.acquire());
        ends[side]->price = side == Side::buy ? 0 : std::numeric_limits<std::uint32_t>::max();
    }
    recent_levels.fill(ends[Side::buy]);
    recent_pages.fill(ArenaPtr(pages.acquire()));
}

Level* PriceLevels::after(const Level& level) const {
    if (level.next != memory_->ends[side_]) return &*level.next;
    if (level.page == nullptr) return nullptr;
    const std::uint64_t later_slots = level.page->occupied & ~(2 * slot_bit(slot_of(level.price)) - 1);
    if (later_slots != 0) return first_level(*level.page, later_slots);
    const auto next_page = std::next(pages_->iterator_to(*level.page));
    return next_page == pages_->end() ? nullptr : first_level(*next_page, next_page->occupied);
}

/// The link in a chain that leads to `price`, or would.
inline ArenaPtr<Level>& PriceLevels::place_in(ArenaPtr<Level>& chain, Price price) const {
    ArenaPtr<Level>* link = &chain;
    while (is_ahead_of(**link, price)) link = &(*link)->next;
    return *link;
}

inline Page& PriceLevels::page_for(std::uint32_t slot) {
    const std::uint32_t number = slot / Page::slots;
    ArenaPtr<Page>& cached = page_cache_for(slot);
    if (cached->number == number && cached->owner == ArenaPtr(*this)) return *cached;
    Page& fresh = memory_->pages.acquire();
    fresh.number = number;
    const auto [page, inserted] = pages_->insert(fresh);
    if (!inserted) memory_->pages.release(fresh);
    page->owner = ArenaPtr(*this);
    cached = ArenaPtr(*page);
    return *page;
}

/// The slot counts as occupied from now on.
inline ArenaPtr<Level>& PriceLevels::chain_for(std::uint32_t slot, Page& page) {
    ArenaPtr<Level>& chain = page.chains[slot % Page::slots];
    if ((page.occupied & slot_bit(slot)) == 0) chain = memory_->ends[side_];
    page.occupied |= slot_bit(slot);
    return chain;
}

Level& PriceLevels::find_or_add(Price price, ArenaPtr<Level>& cached) {
    const std::uint32_t slot = slot_of(price);
    Page* page = length_ == paged ? &page_for(slot) : nullptr;
    ArenaPtr<Level>& link = place_in(page != nullptr ? chain_for(slot, *page) : best_, price);
    if (link->price == price) return *(cached = link);

    Level& level = memory_->levels.acquire();
    cached = ArenaPtr(level);
    level.price = price;
    level.owner = ArenaPtr(*this);
    level.guarded_firms = 0;
    insert_at(link, level);
    if (page != nullptr) {
        level.page = ArenaPtr(*page);
        if (aggression(side_, price) > best_aggression_) set_best(level);
    } else {
        level.page = nullptr;
        best_aggression_ = std::max(best_aggression_, aggression(side_, price));
        if (++length_ == paged) spread_over_pages();
    }
    return level;
}

[[gnu::noinline]] void PriceLevels::spread_over_pages() {
    if (pages_ == nullptr) pages_ = ArenaPtr(memory_->arena.make<Pages>());
    for (ArenaPtr<Level> next = best_; next != memory_->ends[side_];) {
        Level& level = *std::exchange(next, next->next);
        const std::uint32_t slot = slot_of(level.price);
        level.page = ArenaPtr(page_for(slot));
        insert_at(place_in(chain_for(slot, *level.page), level.price), level);
    }
}

void PriceLevels::remove(Level& level) {
    *level.link = level.next;
    level.next->link = level.link;
    if (length_ == paged) {
        remove_from_page(level);
    } else {
        --length_;
        set_best(*best_);
    }
    if (unlikely(level.rare != nullptr)) memory_->rare_interest.release(*std::exchange(level.rare, nullptr));
    level.owner = nullptr;
    memory_->levels.release(level);
}

inline void PriceLevels::remove_from_page(Level& level) {
    const ArenaPtr<Level> end = memory_->ends[side_];
    if (ArenaPtr(level) == best_) {
        Level* next = after(level);
        set_best(next != nullptr ? *next : *end);
        if (next == nullptr) length_ = 0;
    }
    Page& page = *level.page;
    const std::uint32_t slot = slot_of(level.price);
    if (page.chains[slot % Page::slots] != end) return;
    page.occupied &= ~slot_bit(slot);
    if (page.occupied != 0) return;
    pages_->erase(pages_->iterator_to(page));
    page.owner = nullptr;
    memory_->pages.release(page);
}

}  // namespace venuesim

#include "book/ladder.hpp"

#include <bit>

namespace venuesim {
namespace {

Level* first_level(const Page& page, std::uint64_t slots) {
    return page.levels[static_cast<std::size_t>(std::countr_zero(slots))];
}

constexpr std::uint64_t slot_bit(std::uint32_t slot) { return std::uint64_t{1} << (slot % Page::slots); }

}  // namespace

Level* Ladder::after(const Level& level) const {
    if (level.next_in_slot != nullptr) return level.next_in_slot;
    const std::uint64_t later_slots = level.page->occupied & ~(2 * slot_bit(level.slot) - 1);
    if (later_slots != 0) return first_level(*level.page, later_slots);
    const auto next_page = std::next(pages_.iterator_to(*level.page));
    return next_page == pages_.end() ? nullptr : first_level(*next_page, next_page->occupied);
}

Page& Ladder::page_for(std::uint32_t slot) {
    const std::uint32_t number = slot / Page::slots;
    Page*& cached = recent_[number % recent_.size()];
    if (cached == nullptr || cached->number != number) {
        Page& fresh = memory_->pages.acquire();
        fresh.number = number;
        const auto [page, inserted] = pages_.insert(fresh);
        if (!inserted) memory_->pages.release(fresh);
        cached = &*page;
    }
    return *cached;
}

Level& Ladder::find_or_add(Price price, std::uint32_t slot) {
    Page& page = page_for(slot);
    Level** link = &page.levels[slot % Page::slots];
    while (*link != nullptr && through(side_, (*link)->price, price)) link = &(*link)->next_in_slot;
    if (*link != nullptr && (*link)->price == price) return **link;

    Level& level = memory_->levels.acquire();
    level.price = price;
    level.slot = slot;
    level.page = &page;
    level.next_in_slot = *link;
    *link = &level;
    page.occupied |= slot_bit(slot);
    if (aggression(side_, price) > best_aggression_) set_best(&level);
    return level;
}

void Ladder::remove(Level& level) {
    if (&level == best_) set_best(after(level));
    Page& page = *level.page;
    Level*& first = page.levels[level.slot % Page::slots];
    Level** link = &first;
    while (*link != &level) link = &(*link)->next_in_slot;
    *link = level.next_in_slot;
    if (first == nullptr) page.occupied &= ~slot_bit(level.slot);
    memory_->levels.release(level);

    if (page.occupied == 0) {
        if (Page*& cached = recent_[page.number % recent_.size()]; cached == &page) cached = nullptr;
        pages_.erase(pages_.iterator_to(page));
        memory_->pages.release(page);
    }
}

void Ladder::set_best(Level* level) {
    best_ = level;
    best_aggression_ = level != nullptr ? aggression(side_, level->price) : nothing;
}

}  // namespace venuesim

#include "book/ladder.hpp"

#include <algorithm>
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

inline Page& Ladder::page_for(std::uint32_t slot) {
    const std::uint32_t number = slot / Page::slots;
    Page*& cached = memory_->recent_pages[spread(number) % memory_->recent_pages.size()];
    if (cached->key == key_of(number)) return *cached;
    Page& fresh = memory_->pages.acquire();
    fresh.key = key_of(number);
    cached = &fresh;
    if (pages_.empty()) {
        pages_.push_back(fresh);
    } else if (const auto [page, inserted] = pages_.insert(fresh); !inserted) {
        fresh.key = 0;
        memory_->pages.release(fresh);
        cached = &*page;
    }
    return *cached;
}

Level& Ladder::find_or_add(Price price, std::uint32_t slot) {
    Page& page = page_for(slot);
    Level** link = &page.levels[slot % Page::slots];
    Level* next = nullptr;
    if ((page.occupied & slot_bit(slot)) != 0) {
        while (*link != nullptr && through(side_, (*link)->price, price)) link = &(*link)->next_in_slot;
        next = *link;
        if (next != nullptr && next->price == price) return *next;
        page.shared |= slot_bit(slot);
    }
    Level& level = memory_->levels.acquire();
    level.price = price;
    level.key = key_of(static_cast<std::uint32_t>(price));
    level.slot = slot;
    level.page = &page;
    level.next_in_slot = next;
    *link = &level;
    page.occupied |= slot_bit(slot);
    const bool is_best = aggression(side_, price) > best_aggression_;
    best_aggression_ = std::max(best_aggression_, aggression(side_, price));
    best_ = is_best ? &level : best_;
    return level;
}

void Ladder::remove(Level& level) {
    if (&level == best_) set_best(after(level));
    Page& page = *level.page;
    level.key = 0;
    memory_->levels.release(level);
    if ((page.shared & slot_bit(level.slot)) != 0) {
        Level*& first = page.levels[level.slot % Page::slots];
        Level** link = &first;
        while (*link != &level) link = &(*link)->next_in_slot;
        *link = level.next_in_slot;
        if (first != nullptr) return;
        page.shared &= ~slot_bit(level.slot);
    }
    page.occupied &= ~slot_bit(level.slot);
    if (page.occupied != 0) return;
    if (best_ == nullptr) {
        pages_.clear();  // Far cheaper than rebalancing a tree of one.
    } else {
        pages_.erase(pages_.iterator_to(page));
    }
    page.key = 0;
    memory_->pages.release(page);
}

void Ladder::set_best(Level* level) {
    best_ = level;
    best_aggression_ = level != nullptr ? aggression(side_, level->price) : nothing;
}

}  // namespace venuesim

#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "book/memory/arena.hpp"
#include "orders/base/likely.hpp"

namespace venuesim {

/// Recycles objects, so that a warm book never allocates. Objects never move, and come back as they were released,
/// but for the member `next`, which chains the free ones. The last released is reused first, while it is in the cache.
template <class T, auto next>
class Pool {
public:
    explicit Pool(Arena& arena) : arena_(&arena) {}

    T& acquire() {
        if (unlikely(free_ == nullptr)) add_batch();
        T& item = *free_;
        free_ = item.*next;
        return item;
    }

    void release(T& item) {
        item.*next = free_;
        free_ = ArenaPtr(item);
    }

    /// Every object, in use or not.
    [[nodiscard]] std::span<const std::span<T>> batches() const { return batches_; }

private:
    static constexpr std::size_t first_batch = 4;
    static constexpr std::size_t largest_batch = (32U << 10U) / sizeof(T);

    [[gnu::noinline]] void add_batch() {
        const std::size_t count = batches_.empty() ? first_batch : std::min(2 * batches_.back().size(), largest_batch);
        const std::span batch = batches_.emplace_back(arena_->make_many<T>(count));
        std::for_each(batch.rbegin(), batch.rend(), [&](T& item) { release(item); });
    }

    ArenaPtr<T> free_;
    Arena* arena_;
    std::vector<std::span<T>> batches_;
};

}  // namespace venuesim

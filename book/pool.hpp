#pragma once

#include <vector>

#include "book/large_blocks.hpp"

namespace venuesim {

/// Recycles objects, so that a warm book never allocates. Objects never move, and come back as they
/// were released. The most recently released is reused first, while it is still in the cache.
template <class T>
class Pool {
public:
    T& acquire() {
        if (free_.empty()) [[unlikely]] {
            return make();
        }
        T& item = *free_.back();
        free_.pop_back();
        return item;
    }

    void release(T& item) { free_.push_back(&item); }

private:
    // A scenario with three orders should not pay for a big block.
    static constexpr std::size_t small_block_bytes = 16U << 10U;
    static constexpr std::size_t small_blocks = 4;
    static constexpr std::size_t big_block_bytes = 2U << 20U;

    [[gnu::noinline]] T& make() {
        if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity()) {
            const std::size_t bytes = blocks_.size() < small_blocks ? small_block_bytes : big_block_bytes;
            blocks_.emplace_back(&large_blocks()).reserve(bytes / sizeof(T));
        }
        return blocks_.back().emplace_back();
    }

    std::vector<std::pmr::vector<T>> blocks_;
    std::vector<T*> free_;
};

}  // namespace venuesim

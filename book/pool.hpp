#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

namespace venuesim {

/// Recycles objects, so that a warm book never allocates. Objects never move, and come back as they
/// were released. The most recently released is reused first, while it is still in the cache.
template <class T>
class Pool {
public:
    T& acquire() {
        if (free_.empty()) [[unlikely]] {
            grow();
        }
        T& item = *free_.back();
        free_.pop_back();
        return item;
    }

    void release(T& item) { free_.push_back(&item); }

private:
    static constexpr std::size_t chunk_size = 256;
    struct alignas(64) Chunk {
        std::array<T, chunk_size> items{};
    };

    [[gnu::noinline]] void grow() {
        auto& items = chunks_.emplace_back(std::make_unique<Chunk>())->items;
        for (auto item = items.rbegin(); item != items.rend(); ++item) free_.push_back(&*item);
    }

    std::vector<std::unique_ptr<Chunk>> chunks_;
    std::vector<T*> free_;
};

}  // namespace venuesim

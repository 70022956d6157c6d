#include "book/memory/arena.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <utility>

#include <sys/mman.h>
#include <sys/resource.h>

#include "book/memory/huge_pages.hpp"
#include "orders/base/invariant.hpp"

namespace venuesim {
namespace {

/// A scenario with three orders should not pay for a huge page, so an arena's first blocks are small.
constexpr std::size_t small_blocks_at_first = 4;
constexpr std::size_t small_block = 64U << 10U;
constexpr std::size_t arena_reach = ArenaPtr<int>::unit << 32U;

struct OutOfRoom : std::bad_alloc {
    [[nodiscard]] const char* what() const noexcept override {
        return "out of memory for orders: the books may take 32 GiB, or a quarter of any limit set with ulimit -v";
    }
};

/// Addresses with no memory behind them yet, or no longer. They cost nothing.
void* reserve(void* where, std::size_t bytes) {
    const int fixed = where != nullptr ? MAP_FIXED : 0;
    return mmap(where, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | fixed, -1, 0);
}

/// Under `ulimit -v` even empty addresses count, and the rest of the program needs its share.
std::size_t most_to_reserve() {
    rlimit limit{};
    return getrlimit(RLIMIT_AS, &limit) == 0 ? std::min<std::size_t>(arena_reach, limit.rlim_cur / 4) : arena_reach;
}

/// The addresses that an ArenaPtr can reach. Huge blocks come from its front, and small ones from its back.
class Range {
public:
    Range() {
        std::size_t bytes = most_to_reserve();
        void* start = nullptr;
        while ((start = reserve(nullptr, bytes)) == MAP_FAILED) {
            bytes /= 2;
            if (bytes < huge_page) throw OutOfRoom();
        }
        arena_base = static_cast<std::byte*>(start);
        // That skips the base itself, which stands for null.
        const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(start) % huge_page;
        if (bytes < skipped) throw OutOfRoom();
        fresh_ = {arena_base + skipped, (bytes - skipped) / small_block * small_block};
    }

    std::span<std::byte> take(std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        std::vector<std::span<std::byte>>& returned = returned_of(bytes);
        if (returned.empty()) {
            if (fresh_.size() < bytes) throw OutOfRoom();
            returned.push_back(bytes == huge_page ? fresh_.first(bytes) : fresh_.last(bytes));
            fresh_ = bytes == huge_page ? fresh_.subspan(bytes) : fresh_.first(fresh_.size() - bytes);
        }
        const std::span block = returned.back();
        if (mprotect(block.data(), bytes, PROT_READ | PROT_WRITE) != 0) throw OutOfRoom();
        if (bytes == huge_page) ask_for_huge_pages(block.data(), bytes);
        returned.pop_back();
        return block;
    }

    /// A small block keeps its memory, for the next venue.
    void give_back(std::span<std::byte> block) {
        if (block.size() == huge_page) reserve(block.data(), block.size());
        const std::scoped_lock lock(mutex_);
        returned_of(block.size()).push_back(block);
    }

private:
    std::vector<std::span<std::byte>>& returned_of(std::size_t bytes) { return bytes == huge_page ? huge_ : small_; }

    std::mutex mutex_;  ///< Venues may belong to different threads.
    std::span<std::byte> fresh_;
    std::vector<std::span<std::byte>> small_;
    std::vector<std::span<std::byte>> huge_;
};

Range& range() {
    static auto* const only = new Range;  // Never destroyed: a venue may be a global, and outlive it.
    return *only;
}

}  // namespace

Arena::~Arena() {
    for (const std::span block : blocks_) range().give_back(block);
}

void* Arena::allocate(std::size_t bytes, std::size_t alignment) {
    invariant(bytes <= small_block, "an arena holds only small things");
    bytes = (bytes + cache_line - 1) / cache_line * cache_line;
    unused_ = unused_.subspan(unused_.size() % alignment);  // A block ends on a page.
    if (unused_.size() < bytes)
        unused_ = blocks_.emplace_back(range().take(blocks_.size() < small_blocks_at_first ? small_block : huge_page));
    return std::exchange(unused_, unused_.subspan(bytes)).data();
}

}  // namespace venuesim

#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "book/memory/arena_ptr.hpp"

namespace venuesim {

/// One venue's memory for whatever an ArenaPtr points at. It is all given back together, and no destructor is run.
/// Making something throws std::bad_alloc once the arenas of a process hold 32 GiB.
class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    ~Arena();

    template <class T, class... Arguments>
    T& make(Arguments&&... arguments) {
        return *new (allocate(sizeof(T), alignof(T))) T(std::forward<Arguments>(arguments)...);
    }

    template <class T>
    std::span<T> make_many(std::size_t count) {
        static_assert(alignof(T) >= ArenaPtr<T>::unit);
        const std::span items(static_cast<T*>(allocate(count * sizeof(T), alignof(T))), count);
        std::uninitialized_default_construct(items.begin(), items.end());
        return items;
    }

private:
    /// Whole cache lines, and no more than 64 KiB.
    void* allocate(std::size_t bytes, std::size_t alignment);

    std::span<std::byte> unused_;
    std::vector<std::span<std::byte>> blocks_;
};

}  // namespace venuesim

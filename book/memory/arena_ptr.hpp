// Pointers of four bytes. A deep book is read at random, so its speed is set by how much of it fits in the cache;
// with these an order, and a price level, are each one cache line.
#pragma once

#include <cstddef>
#include <cstdint>

namespace venuesim {

/// The start of the one range of addresses that every Arena takes its memory from. It is set before the first is made.
inline std::byte* arena_base = nullptr;

/// Points at something in an Arena, or at nothing.
template <class T>
class ArenaPtr {
public:
    static constexpr std::size_t unit = 8;  ///< What it points at must be aligned to this.

    constexpr ArenaPtr() = default;
    constexpr ArenaPtr(std::nullptr_t) {}
    explicit ArenaPtr(const T& target)
        : offset_(static_cast<std::uint32_t>(
              static_cast<std::size_t>(reinterpret_cast<const std::byte*>(&target) - arena_base) / unit)) {}

    T& operator*() const { return *operator->(); }
    T* operator->() const { return reinterpret_cast<T*>(arena_base + offset_ * unit); }
    [[nodiscard]] T* get() const { return offset_ != 0 ? operator->() : nullptr; }
    /// For hashing. It differs from run to run, so no result may depend on it.
    [[nodiscard]] std::uint32_t bits() const { return offset_; }

    bool operator==(const ArenaPtr&) const = default;

private:
    std::uint32_t offset_ = 0;
};

}  // namespace venuesim

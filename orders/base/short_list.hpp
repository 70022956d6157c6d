#pragma once

#include <array>
#include <cstddef>

namespace venuesim {

/// A few items, held in place so that reading them follows no pointer.
template <class Item, std::size_t Capacity>
class ShortList {
public:
    static constexpr std::size_t capacity = Capacity;

    constexpr void push_back(const Item& item) { items_.at(size_++) = item; }
    [[nodiscard]] constexpr const Item* begin() const { return items_.data(); }
    [[nodiscard]] constexpr const Item* end() const { return items_.data() + size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

private:
    std::size_t size_ = 0;
    std::array<Item, Capacity> items_{};
};

}  // namespace venuesim

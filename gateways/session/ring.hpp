#pragma once

#include <cstddef>
#include <vector>

namespace venuesim {

/// The latest items, oldest first. Once it is full it reuses their memory.
template <class Item, std::size_t Capacity>
class Ring {
public:
    /// A place for the newest item. It may still hold the oldest.
    Item& next() {
        if (items_.size() < Capacity) return items_.emplace_back();
        Item& reused = items_[oldest_];
        oldest_ = oldest_ + 1 < Capacity ? oldest_ + 1 : 0;
        return reused;
    }

    [[nodiscard]] std::size_t size() const { return items_.size(); }
    Item& operator[](std::size_t place) { return items_[(oldest_ + place) % Capacity]; }
    const Item& operator[](std::size_t place) const { return items_[(oldest_ + place) % Capacity]; }

    void clear() {
        items_.clear();
        oldest_ = 0;
    }

private:
    std::vector<Item> items_;
    std::size_t oldest_ = 0;
};

}  // namespace venuesim

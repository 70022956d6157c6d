// Finds an open order by its id.
#pragma once

#include <functional>
#include <vector>

#include "book/large_blocks.hpp"
#include "book/live_order.hpp"

namespace venuesim {

/// A hash table chained through the orders themselves. Ids mostly arrive in sequence, and its hash
/// keeps neighbouring ids in neighbouring buckets, so recent orders are found without a cache miss.
/// A general table scatters them; the `ids` benchmark in perf/ compares the two.
class OrderIndex {
public:
    [[nodiscard]] LiveOrder* find(OrderId id) const {
        LiveOrder* order = buckets_[bucket_of(id)];
        while (order != nullptr && order->id != id) order = order->next_in_bucket;
        return order;
    }

    /// No open order may have the same id.
    void insert(LiveOrder& order) {
        if (++size_ > mask_ / 2) [[unlikely]] {
            grow();
        }
        link(order);
    }

    void erase(const LiveOrder& order) {
        LiveOrder** link = &buckets_[bucket_of(order.id)];
        while (*link != &order) link = &(*link)->next_in_bucket;
        *link = order.next_in_bucket;
        --size_;
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    /// The open orders that are `wanted`, in order of first arrival.
    [[nodiscard]] std::vector<LiveOrder*> select(const std::function<bool(const LiveOrder&)>& wanted) const;

private:
    static constexpr unsigned initial_bits = 10;

    /// Each lap around the table starts somewhere else, which spreads ids that rise in large steps.
    [[nodiscard]] std::size_t bucket_of(OrderId id) const {
        return (id + (((id >> bits_) * 0x9E37'79B9'7F4A'7C15) >> 32U)) & mask_;
    }

    void link(LiveOrder& order) {
        LiveOrder*& head = buckets_[bucket_of(order.id)];
        order.next_in_bucket = head;
        head = &order;
    }

    void grow();

    unsigned bits_ = initial_bits;
    std::size_t mask_ = (std::size_t{1} << initial_bits) - 1;
    std::size_t size_ = 0;
    std::pmr::vector<LiveOrder*> buckets_{mask_ + 1, nullptr, &large_blocks()};
};

}  // namespace venuesim

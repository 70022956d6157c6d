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
        for (LiveOrder* order = table_.head_of(id); order != nullptr; order = order->next_in_bucket) {
            if (order->id == id) [[likely]] {
                return order;
            }
        }
        return find_in_old(id);
    }

    /// No open order may have the same id.
    void insert(LiveOrder& order) {
        if (++size_ > grows_at_) [[unlikely]] {
            grow();
        }
        table_.link(order);
        const void* bucket_for_later_ids =
            static_cast<const void*>(&table_.buckets[(table_.bucket_of(order.id) + 32) & table_.mask]);
        __builtin_prefetch(bucket_for_later_ids, 1);
    }

    void erase(const LiveOrder& order) {
        --size_;
        if (!table_.unlink(order)) [[unlikely]] {
            old_.unlink(order);
        }
    }

    /// For a caller that knows what it will look for. The first starts loading the id's bucket. Once that has had
    /// time, the second gives what is probably its order without reading it.
    void prefetch(OrderId id) const {
        __builtin_prefetch(static_cast<const void*>(&table_.buckets[table_.bucket_of(id)]));
    }
    [[nodiscard]] const LiveOrder* guess(OrderId id) const { return table_.head_of(id); }

    [[nodiscard]] std::size_t size() const { return size_; }

    /// The open orders that are `wanted`, in order of first arrival.
    [[nodiscard]] std::vector<LiveOrder*> select(const std::function<bool(const LiveOrder&)>& wanted) const;

private:
    struct Table {
        /// Each lap around the table starts somewhere else, which spreads ids that rise in large steps.
        [[nodiscard]] std::size_t bucket_of(OrderId id) const {
            return (id + (((id >> bits) * 0x9E37'79B9'7F4A'7C15) >> 32U)) & mask;
        }
        [[nodiscard]] LiveOrder* head_of(OrderId id) const { return buckets[bucket_of(id)]; }

        void link(LiveOrder& order) {
            LiveOrder*& head = buckets[bucket_of(order.id)];
            order.next_in_bucket = head;
            head = &order;
        }

        bool unlink(const LiveOrder& order) {
            LiveOrder** link = &buckets[bucket_of(order.id)];
            for (; *link != &order; link = &(*link)->next_in_bucket) {
                if (*link == nullptr) return false;
            }
            *link = order.next_in_bucket;
            return true;
        }

        unsigned bits = 0;
        std::size_t mask = 0;
        std::pmr::vector<LiveOrder*> buckets{&large_blocks()};
    };

    static constexpr unsigned initial_bits = 10;

    [[nodiscard]] LiveOrder* find_in_old(OrderId id) const;
    /// Growing at one go would stall a big book, so each insert does a little of it.
    void grow();

    Table table_{initial_bits, (1U << initial_bits) - 1, {1U << initial_bits, nullptr, &large_blocks()}};
    std::size_t size_ = 0;
    std::size_t grows_at_ = table_.buckets.size() / 2;
    std::pmr::vector<LiveOrder*> next_buckets_{&large_blocks()};  ///< Being cleared.
    Table old_;                                                   ///< Being emptied into `table_`.
    std::size_t moved_ = 0;
};

}  // namespace venuesim

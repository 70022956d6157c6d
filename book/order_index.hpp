// Finds an open order by its id.
#pragma once

#include <utility>
#include <vector>

#include "book/live_order.hpp"
#include "book/memory/huge_pages.hpp"

namespace venuesim {

/// A hash table chained through the orders themselves. Ids mostly arrive in sequence, and its hash
/// keeps neighbouring ids in neighbouring buckets, so recent orders are found without a cache miss.
/// A general table scatters them; the `ids` benchmark in perf/ compares the two.
class OrderIndex {
public:
    [[nodiscard]] LiveOrder* find(OrderId id) const {
        const ArenaPtr<LiveOrder> order = table_.link_to(id);
        return order != nullptr ? &*order : find_in_old(id);
    }

    /// No open order may have the same id.
    void insert(LiveOrder& order) {
        table_.link(order);
        if (unlikely(--room_ < 0)) grow();
    }

    void erase(const LiveOrder& order) {
        ArenaPtr<LiveOrder>& link = table_.link_to(order.id);
        erase(link != nullptr ? link : old_.link_to(order.id));
    }

    /// For a caller that may erase what it finds, in one search. While the table grows, it misses some orders.
    [[nodiscard]] ArenaPtr<LiveOrder>& quick_link_to(OrderId id) { return table_.link_to(id); }
    void erase(ArenaPtr<LiveOrder>& link) {
        ++room_;
        link = link->next_in_bucket;
    }

    /// For prefetching: where find() will start, which probably points at the order.
    [[nodiscard]] const ArenaPtr<LiveOrder>* bucket_of(OrderId id) const {
        return &table_.buckets[table_.bucket_of(id)];
    }

    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(grows_at_ - room_); }

private:
    struct Table {
        /// Each lap around the table starts somewhere else, which spreads ids that rise in large steps.
        [[nodiscard]] std::size_t bucket_of(OrderId id) const {
            return (id + (((id >> bits) * 0x9E37'79B9'7F4A'7C15) >> 32U)) & mask;
        }

        /// What points at the order; a null link if there is none.
        [[nodiscard]] ArenaPtr<LiveOrder>& link_to(OrderId id) const {
            ArenaPtr<LiveOrder>* link = &buckets[bucket_of(id)];
            while (likely(*link != nullptr) && unlikely((*link)->id != id)) link = &(*link)->next_in_bucket;
            return *link;
        }

        void link(LiveOrder& order) {
            ArenaPtr<LiveOrder>& head = buckets[bucket_of(order.id)];
            order.next_in_bucket = head;
            head = ArenaPtr(order);
        }

        unsigned bits = 0;
        std::size_t mask = 0;
        mutable std::pmr::vector<ArenaPtr<LiveOrder>> buckets{&table_memory()};
    };

    static constexpr unsigned initial_bits = 10;

    [[nodiscard]] LiveOrder* find_in_old(OrderId id) const;
    /// Growing at one go would stall a big book, so each insert does a little of it.
    void grow();
    void grow_at(std::ptrdiff_t size) { room_ += size - std::exchange(grows_at_, size); }

    Table table_{initial_bits, (1U << initial_bits) - 1, {1U << initial_bits, nullptr, &table_memory()}};
    std::ptrdiff_t grows_at_ = std::ssize(table_.buckets) / 2;
    std::ptrdiff_t room_ = grows_at_;  ///< How many more orders it takes before that.
    std::pmr::vector<ArenaPtr<LiveOrder>> next_buckets_{&table_memory()};  ///< Being cleared.
    Table old_;                                                            ///< Being emptied into `table_`.
    std::size_t moved_ = 0;
};

}  // namespace venuesim

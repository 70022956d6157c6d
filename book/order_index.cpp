#include "book/order_index.hpp"

#include <algorithm>
#include <utility>

namespace venuesim {

LiveOrder* OrderIndex::find_in_old(OrderId id) const { return old_.buckets.empty() ? nullptr : old_.link_to(id).get(); }

void OrderIndex::grow() {
    constexpr std::size_t cleared_at_a_time = 2'048;
    constexpr std::size_t moved_at_a_time = 128;

    grow_at(0);
    if (old_.buckets.empty()) {
        const std::size_t wanted = 2 * table_.buckets.size();
        next_buckets_.reserve(wanted);
        next_buckets_.resize(std::min(wanted, next_buckets_.size() + cleared_at_a_time));
        if (next_buckets_.size() < wanted) return;
        old_ = std::exchange(table_, {table_.bits + 1, wanted - 1, std::move(next_buckets_)});
        next_buckets_.clear();
        moved_ = 0;
    }
    for (const std::size_t end = moved_ + moved_at_a_time; moved_ < end; ++moved_) {
        for (ArenaPtr<LiveOrder>& head = old_.buckets[moved_]; head != nullptr;) {
            table_.link(*std::exchange(head, head->next_in_bucket));
        }
    }
    if (moved_ < old_.buckets.size()) return;
    old_ = {};
    old_.buckets.shrink_to_fit();
    grow_at(std::ssize(table_.buckets) / 2);
}

}  // namespace venuesim

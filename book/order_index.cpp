#include "book/order_index.hpp"

#include <algorithm>
#include <utility>

namespace venuesim {

std::vector<LiveOrder*> OrderIndex::select(const std::function<bool(const LiveOrder&)>& wanted) const {
    std::vector<LiveOrder*> orders;

    for (const Table* table : {&table_, &old_}) {
        for (LiveOrder* order : table->buckets) {
            for (; order != nullptr; order = order->next_in_bucket) {
                if (wanted(*order)) orders.push_back(order);
            }
        }
    }
    std::ranges::sort(orders, {}, &Order::id);
    return orders;
}

LiveOrder* OrderIndex::find_in_old(OrderId id) const {
    LiveOrder* order = old_.buckets.empty() ? nullptr : old_.head_of(id);
    while (order != nullptr && order->id != id) order = order->next_in_bucket;
    return order;
}

void OrderIndex::grow() {
    constexpr std::size_t cleared_at_a_time = 2'048;
    constexpr std::size_t moved_at_a_time = 128;

    grows_at_ = 0;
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
        for (LiveOrder*& head = old_.buckets[moved_]; head != nullptr;) {
            table_.link(*std::exchange(head, head->next_in_bucket));
        }
    }
    if (moved_ < old_.buckets.size()) return;
    old_ = {};
    old_.buckets.shrink_to_fit();
    grows_at_ = table_.buckets.size() / 2;
}

}  // namespace venuesim

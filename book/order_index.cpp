#include "book/order_index.hpp"

#include <algorithm>

namespace venuesim {

std::vector<LiveOrder*> OrderIndex::select(const std::function<bool(const LiveOrder&)>& wanted) const {
    std::vector<LiveOrder*> orders;

    for (LiveOrder* order : buckets_) {
        for (; order != nullptr; order = order->next_in_bucket) {
            if (wanted(*order)) orders.push_back(order);
        }
    }
    std::ranges::sort(orders, {}, &Order::id);
    return orders;
}

void OrderIndex::grow() {
    std::pmr::vector<LiveOrder*> old(2 * buckets_.size(), nullptr, &large_blocks());
    old.swap(buckets_);
    ++bits_;
    mask_ = buckets_.size() - 1;
    for (LiveOrder* order : old) {
        while (order != nullptr) {
            LiveOrder* next = order->next_in_bucket;
            link(*order);
            order = next;
        }
    }
}

}  // namespace venuesim

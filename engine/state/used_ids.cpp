#include "engine/state/used_ids.hpp"

#include <algorithm>

#include "orders/base/archive.hpp"

namespace venuesim {

Refusal UsedIds::check(OrderId id, bool is_open) const {
    if (id > highest_accepted_) return is_spent(id) ? Refusal{Reason::duplicate_id, {Cause::id_used}} : Refusal{};
    const bool surely_used = id > 0 && (is_open || id == highest_accepted_ || count_ == highest_accepted_);
    return {Reason::duplicate_id, {surely_used ? Cause::id_used : Cause::id_not_rising}};
}

void UsedIds::accept(OrderId id) {
    if (id <= highest_accepted_) return;  // The sides of a bulk message may enter out of order.
    count_ += is_spent(id) ? 0 : 1;
    highest_accepted_ = id;
    while (!spent_.empty() && spent_.begin()->first <= id) {
        const auto [first, last] = *spent_.begin();
        spent_.erase(spent_.begin());
        count_ += std::min(last, id) - first + 1;
        if (last > id) spent_.emplace(id + 1, last);
    }
    lowest_spent_ = spent_.empty() ? none : spent_.begin()->first;
}

void UsedIds::spend(OrderId id) {
    if (id <= highest_accepted_ || is_spent(id)) return;
    if (!spent_.empty() && spent_.rbegin()->second == id - 1) {
        spent_.rbegin()->second = id;
    } else {
        spent_.emplace(id, id);
    }
    if (spent_.size() > most_runs) spent_.erase(spent_.begin());
    lowest_spent_ = spent_.begin()->first;
}

void UsedIds::archive(Archive& archive) {
    archive.record(highest_accepted_, count_, spent_);
    OrderId before = highest_accepted_;
    for (const auto& [first, last] : spent_) {
        Archive::require(before < first && first <= last, "the used ids are out of order");
        before = last;
    }
    lowest_spent_ = spent_.empty() ? none : spent_.begin()->first;
}

bool UsedIds::is_spent(OrderId id) const {
    if (id < lowest_spent_) return false;
    const auto later = spent_.upper_bound(id);
    return later != spent_.begin() && std::prev(later)->second >= id;
}

}  // namespace venuesim

#include "risk/checks/rate.hpp"

#include <utility>

namespace venuesim {

void RollingCount::roll_to(Nanos now, Nanos window) {
    if (const Instant ended = std::exchange(latest_, {now, 0}); ended.count > 0) {
        earlier_.push_back(ended);
        earlier_total_ += ended.count;
    }
    for (; oldest_ < earlier_.size() && now - earlier_[oldest_].time >= window; ++oldest_) {
        earlier_total_ -= earlier_[oldest_].count;
    }
    if (2 * oldest_ > earlier_.size()) {
        earlier_.erase(earlier_.begin(), earlier_.begin() + static_cast<std::ptrdiff_t>(std::exchange(oldest_, 0)));
    }
}

RollingCount& RollingCounts::look_up(std::size_t key) {
    last_ = &counts_[key];
    last_key_ = key;
    return *last_;
}

}  // namespace venuesim

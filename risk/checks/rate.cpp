#include "risk/checks/rate.hpp"

#include <algorithm>

#include "orders/base/archive.hpp"

namespace venuesim {

bool RecentTimes::make_room(Nanos now, Nanos window, std::int64_t limit) {
    Nanos* oldest = std::upper_bound(times_.data(), next_, now - window);
    const std::ptrdiff_t in_window = next_ - oldest;
    limit_ = limit;
    sure_until_ = next_;
    if (in_window >= limit) return false;

    if (next_ == times_.data() + times_.size()) {
        std::shift_left(times_.data(), next_, oldest - times_.data());
        if (std::ssize(times_) <= 2 * in_window) times_.resize(3 * in_window + 4);
        next_ = times_.data() + in_window;
    }
    sure_until_ = next_ + std::min(limit - in_window, times_.data() + times_.size() - next_);
    return true;
}

void RecentTimes::archive(Archive& archive) {
    std::vector<Nanos> times(times_.data(), next_);
    archive.record(times);
    if (!archive.is_loading()) return;
    std::ranges::for_each(times, Archive::require_time);
    Archive::require(std::ranges::is_sorted(times), "a firm's messages are out of order");
    times_ = std::move(times);
    next_ = sure_until_ = times_.data() + times_.size();
}

void TimesByKey::archive(Archive& archive) {
    std::vector<std::size_t> keys;
    keys.reserve(all_.size());
    for (const auto& [key, times] : all_) keys.push_back(key);
    std::ranges::sort(keys);
    archive.section([&] {
        archive(keys);
        for (const std::size_t key : keys) archive(look_up(key));
    });
}

RecentTimes& TimesByKey::look_up(std::size_t key) {
    std::unique_ptr<RecentTimes>& times = all_[key];
    if (times == nullptr) times = std::make_unique<RecentTimes>();
    return *times;
}

}  // namespace venuesim

#include "risk/monitor.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/archive.hpp"

namespace venuesim {
namespace {

/// Far above any limit, and so far below the largest number that one more fill cannot overflow.
constexpr std::int64_t highest_tally = std::int64_t{1} << 62U;

}  // namespace

void RiskMonitor::Counter::add(const Tallies& fill, Nanos now, Nanos window) {
    for (; !in_window.empty() && window > 0 && in_window.front().first + window <= now; in_window.pop_front()) {
        for (std::size_t tally = 0; tally < tally_count; ++tally)
            totals[tally] = std::max<std::int64_t>(totals[tally] - in_window.front().second[tally], 0);
    }
    for (std::size_t tally = 0; tally < tally_count; ++tally)
        totals[tally] = std::min(totals[tally] + fill[tally], highest_tally);
    if (window > 0) in_window.emplace_back(now, fill);
}

bool RiskMonitor::count(SymbolId root, const Tallies& fill, Nanos now, const RiskLimits& limits) {
    Counter& in_root = by_root_[root];
    in_root.add(fill, now, limits.monitor_window);
    in_all_.add(fill, now, limits.monitor_window);
    for (MonitorLimit limit = 0; limit < limits.monitor.size(); ++limit) {
        const std::int64_t count = (is_for_a_root(limit) ? in_root : in_all_).totals[index(tally_of(limit))];
        const auto covers = [&](const Trip& trip) {
            return is_for_a_root(trip.limit) == is_for_a_root(limit) && (!is_for_a_root(limit) || trip.root == root);
        };
        const bool is_locked = is_for_a_root(limit) ? limits.locked_roots.contains(root) : limits.locked.has_value();
        if (count > limits.monitor[limit] && !is_locked && std::ranges::none_of(trips_, covers))
            trips_.push_back({limit, root, count});
    }
    return !trips_.empty();
}

std::vector<Trip> RiskMonitor::take_trips() { return std::exchange(trips_, {}); }

void RiskMonitor::reset(std::optional<SymbolId> root) {
    if (root) {
        by_root_.erase(*root);
    } else {
        by_root_.clear();
        in_all_ = {};
    }
}

Quantity RiskMonitor::filled_before(OrderId id) const {
    const auto found = filled_before_.find(id);
    return found != filled_before_.end() ? found->second : 0;
}

void RiskMonitor::Counter::archive(Archive& archive) {
    archive.record(totals, in_window);
    const auto check = [](const Tallies& tallies) {
        for (const std::int64_t each : tallies)
            Archive::require_within(each, 0, highest_tally, "a count is out of range");
    };
    check(totals);
    for (const auto& [time, fill] : in_window) {
        Archive::require_time(time);
        check(fill);
    }
}

void RiskMonitor::archive(Archive& archive) {
    archive.record(by_root_, in_all_, filled_before_);
    for (const auto& [id, filled] : filled_before_)
        Archive::require_within(filled, 0, highest_quantity, "a count is out of range");
}

}  // namespace venuesim

#include "engine/state/watchlist.hpp"

#include <algorithm>

namespace venuesim {

void Watchlist::watch(LiveOrder& order, const Sensitivity& sensitivity) {
    Tracking& tracking = tracking_of(order);
    unwatch(tracking);
    for (const auto& [gauge, level] : sensitivity.tripwires) {
        Wires& wires = wires_for(gauge, order.side);
        wires.recent.push_back(arm(order, level));
        wires.highest = std::max(wires.highest, level);
    }
    if (sensitivity.signals == 0) return;
    tracking.group = &group_for(sensitivity.signals);
    tracking.group->push_back(tracking);
}

void Watchlist::collect(const Context& now, const Roster& tracked, std::vector<LiveOrder*>& orders) {
    const Signals changes = std::exchange(changes_, 0);
    if (changes == 0) return;
    if (changes == everything) {
        for (const Tracking& tracking : tracked) {
            if (is_in_play(tracking.waiting)) orders.push_back(tracking.order);
        }
        return;
    }
    for (const Group& group : groups_) {
        if ((group.signals & changes) == 0) continue;
        for (const Tracking& tracking : group.orders) orders.push_back(tracking.order);
    }
    for (auto& [gauge, side, highest, by_level, recent] : wires_) {
        if (by_level.empty() && recent.empty()) continue;
        const std::int64_t reading = gauge.read(side, now);
        if (reading > highest) continue;
        for (; !recent.empty(); recent.pop_front()) by_level.insert(recent.front());
        highest = by_level.rbegin()->key;
        for (auto wire = by_level.rbegin(); wire != by_level.rend() && reading <= wire->key; ++wire)
            orders.push_back(wire->order);
    }
}

Waitlist& Watchlist::group_for(Signals signals) {
    for (Group& group : groups_) {
        if (group.signals == signals) return group.orders;
    }
    changes_ |= signals & on_both(Signal::last_sale);  // Its own trade may have been a sale that nobody noted.
    followed_ |= signals;
    groups_.emplace_front().signals = signals;
    return groups_.front().orders;
}

Watchlist::Wires& Watchlist::wires_for(Gauge gauge, Side side) {
    for (Wires& wires : wires_) {
        if (wires.gauge == gauge && wires.side == side) return wires;
    }
    Wires& wires = wires_.emplace_front();
    wires.gauge = gauge;
    wires.side = side;
    return wires;
}

}  // namespace venuesim

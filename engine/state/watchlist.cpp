#include "engine/state/watchlist.hpp"

namespace venuesim {

void Watchlist::watch(LiveOrder& order, const Sensitivity& sensitivity) {
    Tracking& tracking = tracking_of(order);
    unwatch(tracking);
    if (exists(sensitivity.threshold)) {
        place_marker(at_limit_[order.side][index(sensitivity.reference)], tracking.threshold,
                     aggression(order.side, sensitivity.threshold), order);
    } else if (sensitivity.signals != 0) {
        tracking.group = &groups_[sensitivity.signals];
        tracking.group->push_back(tracking);
    }
}

void Watchlist::unwatch(Tracking& tracking) {
    tracking.unlink();
    tracking.threshold.unlink();
    tracking.following.reset();
}

void Watchlist::collect(const Context& now, std::vector<LiveOrder*>& orders) {
    if (changes_ == 0) return;
    for (auto& [signals, group] : groups_) {
        if ((signals & changes_) == 0) continue;
        for (const Tracking& tracking : group) orders.push_back(tracking.order);
    }
    for (const Side side : both_sides) {
        for (std::size_t reference = 0; reference < at_limit_[side].size(); ++reference) {
            const Markers& pegs = at_limit_[side][reference];
            if (pegs.empty()) continue;
            const Price followed = reference_price(static_cast<Reference>(reference), side, now);
            for (auto peg = pegs.rbegin(); peg != pegs.rend(); ++peg) {
                if (exists(followed) && peg->key <= aggression(side, followed)) break;
                orders.push_back(peg->order);
            }
        }
    }
    changes_ = 0;
}

}  // namespace venuesim

// Which of a symbol's orders a market move can affect, so that it touches no others.
#pragma once

#include <array>
#include <map>

#include "engine/tracking.hpp"
#include "orders/review.hpp"

namespace venuesim {

class Watchlist {
public:
    void watch(LiveOrder& order, const Sensitivity& sensitivity);
    static void unwatch(Tracking& tracking);

    /// Orders are priced in the middle of a command too, so every view that one may have seen counts.
    void observe(const MarketView& view) {
        changes_ |= changes_between(last_seen_, view);
        last_seen_ = view;
    }

    /// For when an order has become a short sale where it rests.
    void recheck_short_sales() { changes_ |= changes_between({}, {.short_sale_floor = 1}); }

    /// Appends the orders that the changes since the last call can have affected.
    void collect(const Situation& now, std::vector<LiveOrder*>& orders);

private:
    using Group = boost::intrusive::list<Tracking, boost::intrusive::constant_time_size<false>>;

    MarketView last_seen_;
    Signals changes_ = 0;
    std::map<Signals, Group> groups_;            ///< By what wakes them.
    BySide<std::array<Markers, 4>> at_limit_{};  ///< Pegs by Reference, and by the aggression of their threshold.
};

}  // namespace venuesim

// Which of a symbol's orders a market move can affect, so that it touches no others.
#pragma once

#include <forward_list>
#include <limits>
#include <utility>

#include "engine/state/order_links.hpp"

namespace venuesim {

class Watchlist {
public:
    void watch(LiveOrder& order, const Sensitivity& sensitivity);
    static void unwatch(Tracking& tracking) {
        tracking.unlink();
        disarm(tracking);
        tracking.following.reset();
    }
    /// For an order that has a new time priority, and is as sensitive as it was.
    static void move_to_back(Tracking& tracking) {
        tracking.unlink();
        tracking.group->push_back(tracking);
    }

    /// Orders are priced in the middle of a command too, so every view that one may have seen counts.
    void observe(const MarketView& view) {
        changes_ |= changes_between(last_seen_, view);
        last_seen_ = view;
    }

    [[nodiscard]] const MarketView& last_seen() const { return last_seen_; }

    /// True of shares that come or go behind the NBBO as it was last seen, or at an away quote that is part of it.
    [[nodiscard]] bool cannot_change_nbbo(Side side, Price price) const {
        const Price quote = last_seen_.nbbo[side];
        const Price least_behind = quote == last_seen_.away[side] ? 0 : 1;
        return likely(exists(quote)) && aggression(side, quote - price) >= least_behind;
    }

    [[nodiscard]] bool has_changes() const { return changes_ != 0; }

    /// For a change that is not in the view, such as an order that has become a short sale where it rests.
    void recheck(LiveOrder& order) {
        watch(order, {on_both(Signal::request)});
        changes_ |= on_both(Signal::request);
    }
    void note_sale() { changes_ |= followed_ & on_both(Signal::last_sale); }
    void recheck_all() { changes_ = everything; }

    /// Appends the orders that the changes since the last call can have affected. Some may come twice.
    void collect(const Context& now, const Roster& tracked, std::vector<LiveOrder*>& orders);

private:
    static constexpr Signals everything = std::numeric_limits<Signals>::max();

    struct Group {
        Signals signals = 0;
        Waitlist orders;
    };
    struct Wires {
        Gauge gauge;
        Side side = Side::buy;
        std::int64_t highest = std::numeric_limits<std::int64_t>::min();  ///< No wire has a higher level.
        Markers by_level;
        UnsortedMarkers recent;  ///< Most orders are gone before the gauge comes near, and need never be sorted.
    };

    Waitlist& group_for(Signals signals);
    Wires& wires_for(Gauge gauge, Side side);

    MarketView last_seen_;
    Signals changes_ = 0;
    Signals followed_ = 0;  ///< By any order so far.
    // There are few of either, and they must not move.
    std::forward_list<Group> groups_;
    std::forward_list<Wires> wires_;
};

}  // namespace venuesim

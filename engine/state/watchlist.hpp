// Which of a symbol's orders a market move can affect, so that it touches no others.
#pragma once

#include <array>
#include <limits>
#include <map>

#include "engine/state/order_links.hpp"
#include "orders/decisions/reprice_verdict.hpp"

namespace venuesim {

class Watchlist {
public:
    void watch(LiveOrder& order, const Sensitivity& sensitivity);
    static void unwatch(Tracking& tracking);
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

    /// Shares that come or go behind the NBBO, or at an away quote, leave it as it was last seen.
    [[nodiscard]] bool is_blind_to(Side side, Price price) const {
        const Price quote = last_seen_.nbbo[side];
        return likely(exists(quote)) && aggression(side, quote - price) >= (quote != last_seen_.away[side] ? 1 : 0);
    }

    [[nodiscard]] bool has_changes() const { return changes_ != 0; }

    /// For a change that is not in the view, such as an order that has become a short sale where it rests.
    void recheck_all() { changes_ = std::numeric_limits<Signals>::max(); }

    /// Appends the orders that the changes since the last call can have affected.
    void collect(const Context& now, std::vector<LiveOrder*>& orders);

private:
    MarketView last_seen_;
    Signals changes_ = 0;
    std::map<Signals, Waitlist> groups_;         ///< By what wakes them.
    BySide<std::array<Markers, 4>> at_limit_{};  ///< Pegs by Reference, and by the aggression of their threshold.
};

}  // namespace venuesim

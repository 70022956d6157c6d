// What the engine keeps for an order that is more than a displayed order at its limit.
#pragma once

#include <array>
#include <optional>
#include <tuple>
#include <vector>

#include <boost/intrusive/list.hpp>
#include <boost/intrusive/set.hpp>

#include "book/live_order.hpp"
#include "orders/state/sensitivity.hpp"

namespace venuesim {

using AutoUnlink = boost::intrusive::link_mode<boost::intrusive::auto_unlink>;

/// An order's place in a set that is sorted by `key`, and then by `tie`.
struct Marker : boost::intrusive::set_base_hook<AutoUnlink> {
    std::int64_t key = 0;
    std::uint64_t tie = 0;
    LiveOrder* order = nullptr;

    bool operator<(const Marker& other) const { return std::tie(key, tie) < std::tie(other.key, other.tie); }
};

using Markers = boost::intrusive::multiset<Marker, boost::intrusive::constant_time_size<false>>;

/// A Marker that can wait in a list until it has to be sorted.
struct LazyMarker : Marker {
    boost::intrusive::list_member_hook<AutoUnlink> unsorted;
};
using UnsortedMarkers = boost::intrusive::list<
    LazyMarker, boost::intrusive::member_hook<LazyMarker, decltype(LazyMarker::unsorted), &LazyMarker::unsorted>,
    boost::intrusive::constant_time_size<false>>;

/// All that it takes to move a peg that only follows its quote. See peg_fast_path.hpp.
struct Following {
    Price offset = 0;
    std::int64_t clearance = 0;  ///< At a less aggressive price it meets neither its limit nor its collar.
    std::int64_t update_cap = 0;
    Reference reference{};
};

struct Tracking;
using WaitlistHook = boost::intrusive::list_base_hook<AutoUnlink>;
using Waitlist = boost::intrusive::list<Tracking, boost::intrusive::base_hook<WaitlistHook>,
                                        boost::intrusive::constant_time_size<false>>;
using RosterHook = boost::intrusive::list_member_hook<AutoUnlink>;

struct alignas(64) Tracking : OrderState, WaitlistHook {
    LiveOrder* order = nullptr;
    Waitlist* group = nullptr;  ///< Where the watchlist last filed it.
    std::optional<Following> following;
    std::uint64_t judged_in = 0;                       ///< The last round of repricing that has looked at it.
    std::vector<DisplaySlice*> displays;               ///< A reserve order's displayed slices, oldest first.
    std::size_t armed = 0;                             ///< How many of `tripwires` may be in use.
    std::array<LazyMarker, most_tripwires> tripwires;  ///< In the watchlist, or among the triggers.
    Marker range;                                      ///< How far it takes while it rests.
    Marker timer;                                      ///< When it expires, its hold ends, or a feature wants to hear.
    Marker blocked;                                    ///< What it has stepped back from.
    RosterHook in_roster;
    Quantity counted_shares = 0;  ///< What its firm's exposure holds for it off the book.
    Price counted_limit = no_price;
};

/// All of a symbol's tracked orders.
using Roster =
    boost::intrusive::list<Tracking, boost::intrusive::member_hook<Tracking, RosterHook, &Tracking::in_roster>,
                           boost::intrusive::constant_time_size<false>>;

inline Tracking& tracking_of(const LiveOrder& order) { return static_cast<Tracking&>(*order.extra); }

/// Is any of it on the book?
inline bool is_resting(const LiveOrder& order) {
    return order.level != nullptr || (order.extra != nullptr && !tracking_of(order).displays.empty());
}

inline void place_marker(Markers& markers, Marker& marker, std::int64_t key, LiveOrder& order) {
    marker.unlink();
    marker.key = key;
    marker.order = &order;
    markers.insert(marker);
}

/// The order's next tripwire, for the caller to file.
inline LazyMarker& arm(LiveOrder& order, std::int64_t key) {
    Tracking& tracking = tracking_of(order);
    LazyMarker& marker = tracking.tripwires.at(tracking.armed++);
    marker.key = key;
    marker.order = &order;
    return marker;
}

inline void disarm(Tracking& tracking) {
    while (tracking.armed > 0) {
        LazyMarker& marker = tracking.tripwires[--tracking.armed];
        marker.unlink();
        marker.unsorted.unlink();
    }
}

}  // namespace venuesim

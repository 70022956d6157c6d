// The life of an order in memory and on the book. Every change to the book passes through here, so
// that open exposure always matches it.
#pragma once

#include <tuple>

#include "engine/state/core.hpp"
#include "engine/state/exposure.hpp"
#include "engine/state/wheels.hpp"
#include "orders/decisions/sliding.hpp"

namespace venuesim {

/// `after_events` is how many of the command's events came before the change.
void log_display(Core& core, const Order& order, const Slice& slice, Quantity change, std::size_t after_events);

/// Must come with each change to the size of a slice that is on the book.
inline void note_change(Instrument& instrument, Side side, const Slice& slice) {
    if (instrument.view_is_fresh && exists(shown_price(slice)) &&
        !instrument.watchlist.cannot_change_nbbo(side, slice.level->price)) {
        instrument.view_is_fresh = false;
    }
}

inline void add_slice(Core& core, Instrument& instrument, const Order& order, Slice& slice, Price price) {
    take_seat(core, instrument, order, price);
    instrument.book[order.side].add(slice, price);
    if (order.stp != SelfTrade::allow) slice.level->note_guarded(order.firm);
    note_change(instrument, order.side, slice);
    if (core.logs_display) [[unlikely]] {
        log_display(core, order, slice, slice.qty, core.events.size());
    }
    if (core.firm(order.firm).risk.ledger.book(instrument.value_of(slice.qty, price))) [[unlikely]] {
        schedule_exposure_check(core, order.firm);
    }
}

inline void reduce_slice(Core& core, Instrument& instrument, const Order& order, Slice& slice, Quantity qty) {
    core.firm(order.firm).risk.ledger.unbook(instrument.value_of(qty, slice.level->price));
    if (core.logs_display) [[unlikely]] {
        log_display(core, order, slice, -qty, core.events.size());
    }
    note_change(instrument, order.side, slice);
    instrument.book[order.side].reduce(slice, qty);
}

/// Counts a fill, here or away. The order's open size is the caller's to change.
inline void count_fill(Core& core, const Instrument& instrument, Order& order, Quantity qty, Price price) {
    if (unlikely(core.firm(order.firm).risk.monitor != nullptr)) monitor_fill(core, instrument, order, qty, price);
    order.filled += static_cast<std::int32_t>(qty);
    if (core.firm(order.firm).risk.ledger.execute(instrument.value_of(qty, price)))
        schedule_exposure_check(core, order.firm);
}

/// Copies the terms that need no tracking.
inline void copy_terms(Order& order, const NewOrder& terms) {
    order.open = static_cast<std::int32_t>(terms.qty);
    order.marking = terms.marking;
    order.limit = terms.price;
    order.type = terms.type;
    order.tif = terms.tif;
    order.stp = stp_of(terms);
}

inline void set_scope(Core& core, LiveOrder& order, const SelfScope& scope) {
    order.has_scope = scope != no_scope;
    if (order.has_scope) core.scopes[&order] = scope;
}

/// A new order, off the book. Its attributes are not copied: see take_terms().
inline LiveOrder& create_order(Core& core, Firm& firm, const NewOrder& request, std::uint64_t sequence) {
    // With these read before anything is written, the compiler writes each byte of bit-fields once.
    const auto [marking, via, capacity, type, tif, stp, routable] =
        std::tuple(request.marking, request.via, request.capacity, request.type, request.tif, stp_of(request),
                   core.rules.route_by_default);
    LiveOrder& order = firm.orders.acquire(request.port);
    order.id = request.id;
    core.orders.insert(order);
    order.extra = Extra::plain(sequence);
    order.filled = 0;
    order.symbol = request.symbol;
    order.firm = request.firm;
    order.port = request.port;
    order.open = static_cast<std::int32_t>(request.qty);
    order.limit = request.price;
    order.side = request.side;
    order.marking = marking;
    order.via = via;
    order.capacity = capacity;
    order.type = type;
    order.tif = tif;
    order.stp = stp;
    order.has_scope = order.hidden = order.set_price = order.recorded = false;
    order.routable = routable;
    return order;
}

/// The order's tracking, which is made the first time it is needed.
Tracking& track(Core& core, Instrument& instrument, LiveOrder& order);
/// Returns false, and lets the order wait, if it has shares at other markets.
bool stop_tracking(Core& core, Instrument& instrument, LiveOrder& order);

/// Keeps the order's timer at the earliest of its expiry, the end of its hold, and what its features ask for.
void set_timer(Core& core, LiveOrder& order);

/// Forgets an order that has nothing open, unless it still has shares at other markets.
inline void retire(Core& core, Instrument& instrument, LiveOrder& order) {
    if (order.extra != nullptr && !stop_tracking(core, instrument, order)) [[unlikely]] {
        return;
    }
    core.orders.erase(order);
    core.firm(order.firm).orders.release(order);
}

/// Rests an untracked order, displayed at its limit.
inline void rest_plain(Core& core, Instrument& instrument, LiveOrder& order) {
    order.qty = order.open;
    order.tier = Tier::displayed;
    order.shown_gap = 0;
    add_slice(core, instrument, order, order, order.limit);
}

/// The same, with an event.
inline void post_plain(Core& core, Instrument& instrument, LiveOrder& order) {
    const Price price = order.limit;
    rest_plain(core, instrument, order);
    emit(core, EventKind::posted, order, order.open, price).shown = price;
}

/// A displayed slice of a reserve order, which is still off the book.
DisplaySlice& new_display(Core& core, LiveOrder& order, std::uint64_t sequence);
/// Puts one slice of a tracked order at the back of its queue.
void rest_slice(Core& core, Instrument& instrument, const LiveOrder& order, Slice& slice, Quantity qty, Price rank,
                Price shown);

/// Puts a tracked order's open shares on the book.
void put_on_book(Core& core, Instrument& instrument, LiveOrder& order, const Placement& placement);

/// Files a resting order under its `range_end`, or under none if it has none.
void file_range(Instrument& instrument, LiveOrder& order);

/// Moves shares from the reserve to a new displayed slice.
void display_more(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty);

/// Takes shares off one of a reserve order's displayed slices.
void reduce_display(Core& core, Instrument& instrument, DisplaySlice& slice, Quantity qty);

/// Moves the newest of a reserve order's displayed slices back into its reserve.
void display_less(Core& core, Instrument& instrument, LiveOrder& order);
/// Gives a reserve order's reserve a new price and time, and so the slices that are displayed behind that price.
void move_reserve(Core& core, Instrument& instrument, LiveOrder& order, Price price);
/// Adds shares to a resting order, which keeps its place. A reserve order has them in its reserve.
void enlarge(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty);

/// An order with conditions may not want to rest with the shares that it has left.
inline void note_shrunk(Instrument& instrument, LiveOrder& order) {
    if (unlikely(order.marks.is_conditional) && order.level != nullptr) instrument.watchlist.recheck(order);
}

/// Fills a resting slice, or an order that is waiting off the book. It retires an order that is done.
inline void fill_slice(Core& core, Instrument& instrument, Slice& slice, Quantity qty, Price price) {
    LiveOrder& order = owner_of(slice);
    count_fill(core, instrument, order, qty, price);
    order.open -= static_cast<std::int32_t>(qty);
    if (slice.marks.is_display_of_reserve) {
        reduce_display(core, instrument, static_cast<DisplaySlice&>(slice), qty);
        instrument.refills_due.push_back(order.id);
    } else if (slice.level != nullptr) {
        reduce_slice(core, instrument, order, slice, qty);
        note_shrunk(instrument, order);
    } else {
        count_off_book(core, instrument, order);
    }
    if (order.open == 0) retire(core, instrument, order);
}

void shrink_tracked(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty);

/// Lowers the open size, whether or not the order is on the book: the reserve first, then the newest slice.
inline void shrink(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    order.open -= static_cast<std::int32_t>(qty);
    if (order.extra != nullptr) [[unlikely]] {
        shrink_tracked(core, instrument, order, qty);
    } else if (order.level != nullptr) {
        reduce_slice(core, instrument, order, order, qty);
    }
}

/// Takes the order off the book and out of every list, with its shares still open.
void withdraw(Core& core, Instrument& instrument, LiveOrder& order);

/// Cancels shares. The caller retires the order if none are left. `price` is for the explanation.
inline Event& cancel_shares(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty, const Refusal& refusal,
                            Price price = no_price) {
    Event& event = emit(core, EventKind::cancelled, order, qty, price, refusal.why);
    event.reason = refusal.reason;
    shrink(core, instrument, order, qty);
    return event;
}

/// Ends the order. Any shares that come back from other markets are cancelled then.
void cancel_whole(Core& core, Instrument& instrument, LiveOrder& order, const Refusal& refusal, Price price = no_price);

/// Counts an update by the venue. Cancels the order and returns false if that was one too many.
bool count_update(Core& core, Instrument& instrument, LiveOrder& order);

}  // namespace venuesim

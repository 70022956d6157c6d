#include "engine/state/book_changes.hpp"

#include <algorithm>
#include <utility>

#include "engine/state/lifetime.hpp"
#include "orders/base/invariant.hpp"
#include "orders/decisions/reprice_verdict.hpp"
#include "orders/features/feature.hpp"
#include "orders/features/reserve.hpp"

namespace venuesim {
namespace {

Tracking& spare_tracking(Core& core) {
    if (core.spare_trackings.empty()) return core.trackings.emplace_back();
    Tracking& tracking = *core.spare_trackings.back();
    core.spare_trackings.pop_back();
    return tracking;
}

void add_at(Core& core, Instrument& instrument, const LiveOrder& order, Slice& slice, Quantity qty, Price shown) {
    rest_slice(core, instrument, order, slice, qty, order.state().rank, shown);
}

void add_display(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    DisplaySlice& slice = new_display(core, order, ++core.sequence);
    // Under parity each slice must make a new NBBO for itself.
    if (is_on_parity(instrument)) slice.set_price = sets_price(instrument, order.side, qty, order.state().shown);
    add_at(core, instrument, order, slice, qty, order.state().shown);
}

void add_to_own_slice(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    if (order.level == nullptr) return add_at(core, instrument, order, order, qty, no_price);
    // A feed cannot show an order growing, so it sees the old size go and the new one come.
    if (core.logs_display) log_display(core, order, order, -order.qty, core.events.size());
    instrument.book[order.side].enlarge(order, qty);
    note_change(instrument, order.side, order);
    if (core.logs_display) log_display(core, order, order, order.qty, core.events.size());
    if (core.firm(order.firm).risk.ledger.book(instrument.value_of(qty, order.level->price)))
        schedule_exposure_check(core, order.firm);
}

/// For a reserve order that is displayed whole, and is about to have a reserve again.
void separate_display(Core& core, Instrument& instrument, LiveOrder& order) {
    DisplaySlice& slice = new_display(core, order, order.sequence());
    if (core.logs_display) log_display(core, order, order, -order.qty, core.events.size());
    BookSide::hand_over(order, slice);
    slice.marks.is_display_of_reserve = true;
    if (core.logs_display) log_display(core, order, slice, slice.qty, core.events.size());
    note_change(instrument, order.side, slice);
}

}  // namespace

void log_display(Core& core, const Order& order, const Slice& slice, Quantity change, std::size_t after_events) {
    if (const Price shown = shown_price(slice); exists(shown)) {
        core.display_changes.push_back({after_events, &slice, order.id, change, shown, order.symbol, order.side});
    }
}

void rest_slice(Core& core, Instrument& instrument, const LiveOrder& order, Slice& slice, Quantity qty, Price rank,
                Price shown) {
    slice.qty = static_cast<std::int32_t>(qty);
    slice.shown_gap = static_cast<std::int16_t>(exists(shown) ? shown - rank : 0);
    slice.tier = shown == rank ? Tier::displayed : Tier::hidden;
    if (order.is_market() && core.rules.market_orders != MarketOrders::resting) slice.tier = Tier::market;
    if (order.is(Trait::ranks_last)) slice.tier = Tier::last;
    const Traits traits = order.extra->profile.traits;
    slice.marks = {.is_display_of_reserve = &slice != &order,
                   .is_conditional = traits.has(Trait::conditional),
                   .takes_when_locked = slice.tier == Tier::hidden && traits.has(Trait::takes_when_locked),
                   .is_derived_quote = traits.has(Trait::derived_quote)};
    add_slice(core, instrument, order, slice, rank);
}

DisplaySlice& new_display(Core& core, LiveOrder& order, std::uint64_t sequence) {
    DisplaySlice& slice = core.display_pool.acquire();
    slice.owner = &order;
    slice.sequence = sequence;
    slice.set_price = order.set_price;
    tracking_of(order).displays.push_back(&slice);
    return slice;
}

Tracking& track(Core& core, Instrument& instrument, LiveOrder& order) {
    if (order.extra == nullptr) {
        Tracking& tracking = spare_tracking(core);
        static_cast<OrderState&>(tracking) = core.blank_state;
        tracking.order = &order;
        tracking.attributes.stp = order.stp;
        tracking.attributes.self = scope_of(core, order);
        if (order.level != nullptr) tracking.rank = tracking.shown = order.level->price;
        order.extra.attach(tracking);
        instrument.tracked.push_back(tracking);
        ++instrument.watchers;
    }
    return tracking_of(order);
}

bool stop_tracking(Core& core, Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    Watchlist::unwatch(tracking);
    tracking.range.unlink();
    tracking.blocked.unlink();
    count_off_book(core, instrument, order);
    if (tracking.away > 0) {
        tracking.waiting = Waiting::for_return;
        return false;
    }
    tracking.timer.unlink();
    tracking.in_roster.unlink();
    if (order.is(Trait::derived_quote)) --instrument.derived_quotes;
    core.spare_trackings.push_back(&tracking);
    order.extra.detach();
    order.marks = {};
    --instrument.watchers;
    return true;
}

void set_timer(Core& core, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    Nanos due = expiry_of(core, order);
    if (tracking.waiting == Waiting::for_price) due = std::min(due, tracking.held_until);
    for_each_hook(acting_on(order, core.imposed), &Hooks::timer, [&](auto timer) {
        if (const Nanos wanted = timer(order); wanted > core.now) due = std::min(due, wanted);
    });
    if (due == unlimited) {
        tracking.timer.unlink();
    } else if (!tracking.timer.is_linked() || tracking.timer.key != due) {
        place_marker(core.timers, tracking.timer, due, order);
    }
}

[[gnu::flatten]] void put_on_book(Core& core, Instrument& instrument, LiveOrder& order, const Placement& placement) {
    Tracking& tracking = tracking_of(order);
    invariant(order.open > 0 && order.level == nullptr && tracking.displays.empty(),
              "an order that is put on the book has shares, and is not there yet");
    tracking.rank = placement.rank;
    tracking.shown = placement.shown;
    const Quantity displayed = order.hidden || !order.has(Feature::reserve)
                                   ? order.open
                                   : next_slice(order, order.open, core.rules, instrument.listing, core.random);
    if (displayed == order.open) return add_at(core, instrument, order, order, order.open, placement.shown);
    add_display(core, instrument, order, displayed);
    add_at(core, instrument, order, order, order.open - displayed, no_price);
}

void file_range(Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    tracking.range.unlink();
    if (!exists(tracking.range_end)) return;
    Ranges& ranges = instrument.ranges[order.side];
    ranges.largest = std::max(ranges.empty() ? 0 : ranges.largest, order.open + tracking.away);
    tracking.range.tie = order.sequence();
    place_marker(routes_again(order) ? ranges.routing : ranges.here_only, tracking.range,
                 aggression(order.side, best_of(order.side, tracking.rank, tracking.range_end)), order);
}

void display_more(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    add_display(core, instrument, order, qty);
    const Quantity reserve = order.qty - qty;
    reduce_slice(core, instrument, order, order, core.rules.requeue_reserve ? order.qty : qty);
    if (core.rules.requeue_reserve) {
        order.set_sequence(++core.sequence);
        file_range(instrument, order);
        if (reserve > 0) add_at(core, instrument, order, order, reserve, no_price);
    }
}

void reduce_display(Core& core, Instrument& instrument, DisplaySlice& slice, Quantity qty) {
    reduce_slice(core, instrument, *slice.owner, slice, qty);
    if (slice.qty > 0) return;
    std::erase(tracking_of(*slice.owner).displays, &slice);
    core.display_pool.release(slice);
}

void display_less(Core& core, Instrument& instrument, LiveOrder& order) {
    DisplaySlice& newest = *tracking_of(order).displays.back();
    add_to_own_slice(core, instrument, order, newest.qty);
    reduce_display(core, instrument, newest, newest.qty);
}

void move_reserve(Core& core, Instrument& instrument, LiveOrder& order, Price price) {
    Tracking& tracking = tracking_of(order);
    tracking.rank = tracking.shown = price;
    Quantity displayed = 0;
    while (!tracking.displays.empty() && through(order.side, price, tracking.displays.back()->level->price)) {
        displayed += tracking.displays.back()->qty;
        reduce_display(core, instrument, *tracking.displays.back(), tracking.displays.back()->qty);
    }
    if (displayed > 0) add_display(core, instrument, order, displayed);
    if (order.level == nullptr) return;
    const Quantity reserve = order.qty;
    reduce_slice(core, instrument, order, order, reserve);
    order.set_sequence(++core.sequence);
    add_at(core, instrument, order, order, reserve, no_price);
    file_range(instrument, order);
}

void enlarge(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    if (order.has(Feature::reserve) && order.level != nullptr && exists(shown_price(order)))
        separate_display(core, instrument, order);
    add_to_own_slice(core, instrument, order, qty);
    order.open += static_cast<std::int32_t>(qty);
    if (order.has(Feature::reserve)) instrument.refills_due.push_back(order.id);
    file_range(instrument, order);
}

void shrink_tracked(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty) {
    if (order.level != nullptr) {
        const Quantity from_own_slice = std::min<Quantity>(qty, order.qty);
        reduce_slice(core, instrument, order, order, from_own_slice);
        qty -= from_own_slice;
    }
    const std::vector<DisplaySlice*>& displays = tracking_of(order).displays;
    while (qty > 0 && !displays.empty()) {
        const Quantity from_newest = std::min<Quantity>(qty, displays.back()->qty);
        reduce_display(core, instrument, *displays.back(), from_newest);
        qty -= from_newest;
    }
    note_shrunk(instrument, order);
    count_off_book(core, instrument, order);
}

void withdraw(Core& core, Instrument& instrument, LiveOrder& order) {
    const std::int32_t open = order.open;
    shrink(core, instrument, order, open);
    order.open = open;
    if (order.extra == nullptr) return;
    Tracking& tracking = tracking_of(order);
    Watchlist::unwatch(tracking);
    tracking.range.unlink();
    tracking.blocked.unlink();
}

void cancel_whole(Core& core, Instrument& instrument, LiveOrder& order, const Refusal& refusal, Price price) {
    if (order.open > 0) cancel_shares(core, instrument, order, order.open, refusal, price);
    if (order.state().away > 0 && !order.state().ending) {
        order.extra->ending = refusal;
        emit(core, EventKind::cancel_pending, order, order.state().away, no_price, {Cause::shares_away});
    }
    retire(core, instrument, order);
}

bool count_update(Core& core, Instrument& instrument, LiveOrder& order) {
    const std::int64_t updates = ++track(core, instrument, order).updates;
    if (updates < update_cap(order, core.rules)) return true;
    cancel_whole(core, instrument, order, {Reason::too_many_updates, {Cause::update_cap, {updates}}});
    return false;
}

}  // namespace venuesim

#include "engine/settling/reserves.hpp"

#include "engine/matching/watch.hpp"
#include "engine/state/short_sales.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/reserve.hpp"

namespace venuesim {
namespace {

/// Returns false if the whole order must be repriced instead, because nothing displayed is left to hold its price.
bool prepare_short_refill(Core& core, Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    const Context now = context_of(core, instrument);
    keep_reserve_above_bid(core, instrument, order, now);
    if (!reaches(Side::sell, tracking.rank, short_sale_floor(order, now))) return true;
    tracking.must_move = true;
    instrument.watchlist.recheck(order);
    return false;
}

void refill(Core& core, Instrument& instrument, LiveOrder& order) {
    const std::vector<DisplaySlice*>& displays = tracking_of(order).displays;
    Quantity displayed = 0;
    for (const DisplaySlice* slice : displays) displayed += slice->qty;
    const std::optional<Why> why = refill_due(displayed, core.rules, instrument.listing);
    if (!why || (order.marking == Marking::short_sale && !prepare_short_refill(core, instrument, order))) return;
    if (core.rules.count_refills && !count_update(core, instrument, order)) return;
    if (core.rules.most_slices > 0 && std::ssize(displays) >= core.rules.most_slices)
        display_less(core, instrument, order);
    // A refill can give the order a new time, which must not bring back a standing that it has lost.
    if (order.sequence() < instrument.allocation[order.side].setters_from) order.set_price = false;
    const Quantity qty = next_slice(order, order.qty, core.rules, instrument.listing, core.random);
    display_more(core, instrument, order, qty);
    emit(core, EventKind::refilled, order, qty, order.state().rank, *why).shown = order.state().shown;
    note_short_display(core, instrument, order);
}

}  // namespace

void refill_reserves(Core& core, Instrument& instrument) {
    for (const OrderId id : instrument.refills_due) {
        LiveOrder* order = core.orders.find(id);
        const bool has_reserve =
            order != nullptr && order->level != nullptr && !order->hidden && !exists(shown_price(*order));
        if (has_reserve) refill(core, instrument, *order);
    }
    instrument.refills_due.clear();
}

Price reserve_price_due(const LiveOrder& order, const Context& now) {
    const Tracking& tracking = tracking_of(order);
    if (order.side != Side::sell || tracking.displays.empty() || tracking.shown != tracking.rank ||
        tracking.shown_at_bid)
        return no_price;
    const Price displayed = tracking.displays.front()->level->price;
    const Price floor = short_sale_floor(order, now);
    const Price due = reaches(Side::sell, displayed, floor) ? now.listing.ticks.behind(Side::sell, floor) : displayed;
    const bool has_any_to_move = order.level != nullptr || due < tracking.displays.back()->level->price;
    return due != tracking.rank && has_any_to_move ? due : no_price;
}

void keep_reserve_above_bid(Core& core, Instrument& instrument, LiveOrder& order, const Context& now) {
    const Price price = reserve_price_due(order, now);
    if (!exists(price)) return;
    Tracking& tracking = tracking_of(order);
    const Why why = price > tracking.rank ? Why{Cause::reserve_above_bid, {now.market.short_sale_floor}}
                                          : Why{Cause::short_sale_lifted, {tracking.rank}};
    if (tracking.restraint == Restraint::none) {
        tracking.restraint = Restraint::short_sale;
        tracking.once_free = Cause::short_sale_lifted;
    }
    move_reserve(core, instrument, order, price);
    emit(core, EventKind::repriced, order, order.qty, price, why);
    watch(core, instrument, order, now);
}

}  // namespace venuesim

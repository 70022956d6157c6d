#include "engine/matching/post.hpp"

#include <utility>

#include "engine/matching/peg_fast_path.hpp"
#include "engine/matching/trade_now.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/features/reserve.hpp"

namespace venuesim {
namespace {

/// The best price on `side` that is displayed, odd lots included, or is about to be after a refill.
Price best_displayed(const Core& core, const Instrument& instrument, Side side) {
    Price best = instrument.book[side].best_shown(1);
    for (const OrderId id : instrument.refills_due) {
        const LiveOrder* order = core.orders.find(id);
        if (order != nullptr && order->side == side && order->level != nullptr) {
            best = best_of(side, best, order->state().shown);
        }
    }
    return best;
}

/// Some orders may not rest against this book's far side either.
Placement clear_of_own_book(const Core& core, const Instrument& instrument, const Order& order,
                            const Placement& placement) {
    const Side far_side = opposite(order.side);
    const Ticks& ticks = instrument.listing.ticks;
    if (order.type == OrderType::post_only) {
        return step_back(order, placement, best_displayed(core, instrument, far_side), ticks);
    }
    const Price far_price = instrument.book[far_side].levels().best_price();
    if (!order.attributes().min_each || order.peg() != Peg::none || !reaches(order.side, placement.rank, far_price)) {
        return placement;
    }
    return {ticks.behind(order.side, far_price), no_price, {Cause::minimum_behind, {placement.rank, far_price}}};
}

Restraint restraint_of(const Pricing& working, const Placement& slid) {
    if (slid.why.cause != Cause::none) return Restraint::away_quote;
    if (working.why.cause == Cause::band_caps) return Restraint::band;
    return working.why.cause == Cause::short_sale_floor ? Restraint::short_sale : Restraint::none;
}

/// A `repriced` event that nothing has overtaken already says where the order rests.
void report(Core& core, const Order& order, const Placement& placement, const Why& why) {
    const Event* last = core.events.size() == 0 ? nullptr : &core.events.view().back();
    if (last != nullptr && last->kind == EventKind::repriced && last->id == order.id && last->price == placement.rank &&
        last->shown == placement.shown) {
        return;
    }
    emit(core, EventKind::posted, order, order.open, placement.rank, why).shown = placement.shown;
}

}  // namespace

void post(Core& core, Instrument& instrument, LiveOrder& order, const Pricing& working, const Why& note) {
    const Side side = order.side;
    if (order.extra != nullptr && std::exchange(order.extra->sweeping, false)) {
        // The sender has swept the quotes that its ISO locks or crosses, if it rests as far out as that.
        const Placement reach = clear_of_own_book(core, instrument, order, placed_at(order, working.price));
        if (!refuses_placement(order, reach, core.rules)) instrument.away.use_through(opposite(side), reach.rank);
    }
    const Context now = current_view(core, instrument);
    const Placement slid = slide(order, working.price, now);
    const Placement placement = clear_of_own_book(core, instrument, order, slid);
    if (const Refusal refusal = refuses_placement(order, placement, core.rules)) {
        return cancel_whole(core, instrument, order, refusal);
    }

    if (instrument.notes_setters && placement.shown == placement.rank) note_setter(instrument, order, placement.rank);
    if (order.extra == nullptr && placement.rank == order.limit && placement.shown == order.limit) {
        post_plain(core, instrument, order);
    } else {
        Tracking& tracking = track(core, instrument, order);
        const bool stays_put =
            placement.why.cause == Cause::stepped_back || placement.why.cause == Cause::minimum_behind;
        if (stays_put) tracking.anchor = placement.rank;
        tracking.restraint = stays_put ? Restraint::none : restraint_of(working, slid);
        tracking.unmatched = false;
        put_on_book(core, instrument, order, placement);

        Why why = placement.why.cause != Cause::none ? placement.why : note;
        if (why.cause == Cause::none) why = display_size_note(order, core.rules, instrument.listing);
        report(core, order, placement, why);
        instrument.watchlist.observe(now.market);
        watch(core, instrument, order, now);
    }
    if (exists(placement.shown) || order.type == OrderType::midpoint_post_only) {
        run_trade_now(core, instrument, opposite(side), placement.rank);
    }
}

void post_in_halt(Core& core, Instrument& instrument, LiveOrder& order, Price price) {
    Tracking& tracking = track(core, instrument, order);
    tracking.unmatched = true;
    tracking.sweeping = false;
    tracking.restraint = price == order.limit ? Restraint::none : Restraint::band;
    const Placement placement = placed_at(order, price);
    put_on_book(core, instrument, order, placement);
    report(core, order, placement, {});
    watch(core, instrument, order, current_view(core, instrument));
    instrument.watchlist.recheck_all();  // As soon as trading resumes.
}

void watch(const Core& core, Instrument& instrument, LiveOrder& order, const Context& now) {
    Tracking& tracking = tracking_of(order);
    const Sensitivity sensitivity = sensitivity_of(order, now);
    instrument.watchlist.watch(order, sensitivity);
    note_following(core, order, sensitivity);
    if (!has_discretion(tracking.attributes)) return;

    const bool resting = tracking.waiting != Waiting::for_price;
    tracking.discretion_price = resting ? discretion_price(order, tracking.rank, now) : no_price;
    if (exists(tracking.discretion_price)) {
        place_marker(instrument.discretion[order.side], tracking.range,
                     aggression(order.side, tracking.discretion_price), order);
    } else {
        tracking.range.unlink();
    }
}

}  // namespace venuesim

#include "engine/matching/post.hpp"

#include <utility>

#include "engine/matching/maker_quotes.hpp"
#include "engine/matching/trade_now.hpp"
#include "engine/matching/watch.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/short_sales.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/feature.hpp"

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

[[gnu::noinline]] FarSide far_side_of(const Core& core, const Instrument& instrument, const Order& order) {
    if (!minds_far_side(order)) return {};
    const Side side = opposite(order.side);
    return {best_displayed(core, instrument, side), instrument.book[side].levels().best_price()};
}

/// The sender has swept the quotes that its ISO locks or crosses, if it rests as far out as that.
[[gnu::noinline]] void use_swept_quotes(const Core& core, Instrument& instrument, const Order& order, Price price) {
    Placement reach = placed_at(order, price);
    if (settle_placement(order, reach, far_side_of(core, instrument, order), context_of(core, instrument))) return;
    instrument.away.use_through(opposite(order.side), reach.rank);
}

/// Keeps a quote one increment behind another market maker that it would lock or cross.
[[gnu::noinline]] Refusal step_behind_makers(const Core& core, const Instrument& instrument, const Order& quote,
                                             Placement& placement) {
    const Price wanted = placement.rank;
    const Price other = other_makers_price(core, instrument, quote.firm, quote.side, wanted);
    if (!exists(other)) return {};
    if (quote.attributes().on_lock == OnLock::cancel && core.rules.any_order_cancels_on_lock)
        return {Reason::would_lock, {Cause::would_lock_book, {wanted, other}}};
    const Price behind = instrument.listing.ticks.behind(quote.side, other);
    placement = {behind, behind,           {Cause::behind_maker, {wanted, other}}, Placement::Obstacle::own_book,
                 other,  Cause::maker_gone};
    return {};
}

void note_restraint(OrderState& state, const Pricing& working, const Placement& placement) {
    const auto note = [&](Restraint restraint, Cause once_free) {
        state.restraint = restraint;
        state.once_free = once_free;
    };
    switch (placement.obstacle) {
        case Placement::Obstacle::none: return note(working.restraint, working.once_free);
        case Placement::Obstacle::away_quote: return note(Restraint::away_quote, Cause::quote_lifted);
        case Placement::Obstacle::own_book: state.anchor = placement.rank; return note(Restraint::none, Cause::none);
    }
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

[[gnu::noinline]] void post_tracked(Core& core, Instrument& instrument, LiveOrder& order, const Pricing& working,
                                    const Placement& placement, const Why& note, const Context& now) {
    Tracking& tracking = track(core, instrument, order);
    note_restraint(tracking, working, placement);
    if (working.restraint == Restraint::band && is_priced_once(order, core.rules) && !order.is(Trait::follows_bands))
        tracking.banded_at = working.price;
    if (placement.obstacle != Placement::Obstacle::none && is_adjusted_once(order, core.rules))
        tracking.adjusted_limit = placement.obstacle_price;
    tracking.unmatched = false;
    tracking.shown_at_bid = is_short_at_bid(core, instrument, order, placement.shown);
    if (placement.obstacle == Placement::Obstacle::own_book && placement.once_free != Cause::none) {
        tracking.once_free = placement.once_free;
        place_marker(instrument.blocked[order.side], tracking.blocked, aggression(order.side, placement.obstacle_price),
                     order);
    }
    put_on_book(core, instrument, order, placement);
    report(core, order, placement, placement.why.or_else(note).or_else(ask_why(order, &Hooks::why_rests, now)));
    watch(core, instrument, order, now);
}

/// A bid that rests across a restricted short sale makes the market look crossed, which would excuse that sale from
/// moving. So those that Rule 201 has just kept it from move first, and then the bid tries again.
[[gnu::noinline]] void move_barred_short_sales(Core& core, Instrument& instrument, LiveOrder& bid, Price rank,
                                               Price floor) {
    const auto tell_to_move = [&](LiveOrder& order) {
        track(core, instrument, order).must_move = true;
        instrument.watchlist.recheck(order);
    };
    const BookSide& offers = instrument.book[Side::sell];
    for (Slice* slice = offers.first(); slice != nullptr && slice->level->price <= std::min(rank, floor);
         slice = offers.after(*slice)) {
        LiveOrder& sale = owner_of(*slice);
        if (sale.marking != Marking::short_sale || !exists(shown_price(*slice)) ||
            may_sell_short_at_bid(*slice, slice->level->price))
            continue;
        tell_to_move(sale);
        tell_to_move(bid);
    }
}

}  // namespace

[[gnu::hot, gnu::flatten, gnu::noinline]] void post(Core& core, Instrument& instrument, LiveOrder& order,
                                                    const Pricing& working, const Why& note) {
    if (order.extra != nullptr && std::exchange(order.extra->sweeping, false))
        use_swept_quotes(core, instrument, order, working.price);
    const Context now = context_of(core, instrument);
    Placement placement = slide(order, working.price, now);
    if (!order.hidden && spares_makers(core, instrument, order, placement.rank)) {
        if (const Refusal refusal = step_behind_makers(core, instrument, order, placement))
            return cancel_whole(core, instrument, order, refusal);
    }
    if (minds_far_side(order) || placement.obstacle != Placement::Obstacle::none) {
        const Refusal refusal = settle_placement(order, placement, far_side_of(core, instrument, order), now);
        if (refusal) return cancel_whole(core, instrument, order, refusal);
    }

    if (instrument.notes_setters && placement.shown == placement.rank) note_setter(instrument, order, placement.rank);
    if (order.extra == nullptr && placement.rank == order.limit && placement.shown == order.limit &&
        !is_short_at_bid(core, instrument, order, placement.shown)) {
        post_plain(core, instrument, order);
    } else {
        post_tracked(core, instrument, order, working, placement, note, now);
    }
    if (unlikely(exists(now.market.short_sale_floor)) && order.side == Side::buy)
        move_barred_short_sales(core, instrument, order, placement.rank, now.market.short_sale_floor);
    if (instrument.watchers > 0 && (exists(placement.shown) || order.is(Trait::invites_lock_takers))) {
        run_trade_now(core, instrument, opposite(order.side), placement.rank);
    }
}

void post_in_halt(Core& core, Instrument& instrument, LiveOrder& order, const Pricing& working) {
    Tracking& tracking = track(core, instrument, order);
    tracking.unmatched = true;
    tracking.sweeping = false;
    const Placement placement = placed_at(order, working.price);
    tracking.shown_at_bid = is_short_at_bid(core, instrument, order, placement.shown);
    note_restraint(tracking, working, placement);
    put_on_book(core, instrument, order, placement);
    report(core, order, placement, {});
    watch(core, instrument, order, context_of(core, instrument));
    instrument.watchlist.recheck(order);  // As soon as trading resumes.
}

}  // namespace venuesim

#include "engine/matching/peg_fast_path.hpp"

#include <algorithm>

#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

/// A managed peg that asks for nothing else that bears on its price or its place.
bool has_simple_terms(const Core& core, const Order& order) {
    const Attributes& with = order.attributes();
    const bool is_ordinary = order.type == OrderType::limit || order.type == OrderType::non_displayed;
    return with.peg != Peg::none && with.peg != Peg::fixed_midpoint && is_ordinary && !order.routable &&
           order.marking != Marking::short_sale && with.show == 0 && with.min == 0 && !with.iso &&
           !has_discretion(with) && !is_immediate(order.tif) && order.state().waiting == Waiting::no &&
           core.fast_path_tifs != 0 && !core.rules.trading_collar && !core.rules.drill_through;
}

Following following_of(const Core& core, const Order& order, Reference reference) {
    std::int64_t clearance = exists(order.limit) ? aggression(order.side, order.limit) : unlimited;
    if (const Price collar = collar_price(order, core.rules); exists(collar)) {
        clearance = std::min(clearance, aggression(order.side, collar));
    }
    return {order.attributes().offset, clearance, update_cap(order, core.rules), reference};
}

/// Rests the peg and reports its price with an event of `kind`, unless something is in the way.
bool rest_unhindered(Core& core, Instrument& instrument, LiveOrder& order, const Following& following,
                     const Context& now, EventKind kind) {
    const Side side = order.side;
    const Price price = unhindered_price(instrument, side, following, now);
    if (!exists(price) || instrument.book[opposite(side)].levels().is_reached_by(side, price)) return false;

    const Placement placement = placed_at(order, price);
    Event& event =
        emit(core, kind, order, order.open, price, how_pegged(following.reference, following.offset, side, price, now));
    if (kind == EventKind::repriced) event.shown = placement.shown;
    order.set_price = false;
    if (instrument.notes_setters && !order.hidden) note_setter(instrument, order, price);
    put_on_book(core, instrument, order, placement);
    return true;
}

}  // namespace

void note_following(const Core& core, LiveOrder& order, const Sensitivity& sensitivity) {
    if (sensitivity.only_follows && has_simple_terms(core, order)) {
        tracking_of(order).following = following_of(core, order, sensitivity.reference);
    }
}

[[gnu::hot, gnu::flatten]] bool try_to_post_peg(Core& core, Instrument& instrument, LiveOrder& order) {
    if (!has_simple_terms(core, order)) return false;
    const Context now = current_view(core, instrument);
    Tracking& tracking = tracking_of(order);
    fix_collar(order, now);
    if (core.rules.peg_collar && !exists(tracking.collar_reference)) return false;
    const Following following = following_of(core, order, reference_of(order, core.rules));
    if (!rest_unhindered(core, instrument, order, following, now, EventKind::priced)) return false;

    emit(core, EventKind::posted, order, order.open, tracking.rank).shown = tracking.shown;
    tracking.restraint = Restraint::none;
    tracking.unmatched = false;
    instrument.watchlist.watch(order, {signals_of(following.reference, order.side)});
    tracking.following = following;
    return true;
}

[[gnu::flatten]] bool UnhinderedMoves::try_to_move(LiveOrder& order) {
    if (order.extra != nullptr && tracking_of(order).following && move(order, *tracking_of(order).following)) {
        return true;
    }
    now_.reset();
    return false;
}

bool UnhinderedMoves::move(LiveOrder& order, const Following& following) {
    Tracking& tracking = tracking_of(order);
    if (tracking.updates + 1 >= following.update_cap) return false;
    const Context& now = now_ ? *now_ : now_.emplace(current_view(core_, instrument_));
    if (!rest_unhindered(core_, instrument_, order, following, now, EventKind::repriced)) return false;

    ++tracking.updates;
    tracking.sequence = ++core_.sequence;
    Watchlist::move_to_back(tracking);
    const bool is_behind_quote =
        reaches(opposite(order.side), tracking.rank, now.market.nbbo[order.side]) && instrument_.market_maker_pegs == 0;
    if (!is_behind_quote && !order.hidden) now_.reset();
    return true;
}

}  // namespace venuesim

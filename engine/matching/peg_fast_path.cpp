#include "engine/matching/peg_fast_path.hpp"

#include <algorithm>

#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/peg_collar.hpp"
#include "orders/features/pegging.hpp"

namespace venuesim {
namespace {

/// None of these bears on a peg's price or place, beyond what a Following holds. Any other sends it the full way.
constexpr Features peg_admits{
    Feature::peg,           Feature::managed_peg,     Feature::primary_peg,    Feature::quote_peg,
    Feature::midpoint,      Feature::offset,          Feature::peg_collar,     Feature::limit_price,
    Feature::non_displayed, Feature::good_till_time,  Feature::expiry,         Feature::self_trade,
    Feature::trade_now,     Feature::order_trade_now, Feature::port_trade_now, Feature::market_peg};

bool is_admitted(const Core& core, const Order& order) {
    return order.has(Feature::managed_peg) && order.state().profile.features.with(core.imposed).is_within(peg_admits) &&
           order.marking != Marking::short_sale && order.state().waiting == Waiting::no && core.has_fast_paths &&
           !(core.rules.pegs_need_clear_market && order.has(Feature::primary_peg));
}

Following following_of(const Core& core, const Order& order, Reference reference) {
    std::int64_t clearance = exists(order.limit) ? aggression(order.side, order.limit) : unlimited;
    if (const Price collar = collar_price(order, core.rules); exists(collar)) {
        clearance = std::min(clearance, aggression(order.side, collar));
    }
    return {order.attributes().offset, clearance, update_cap(order, core.rules), reference};
}

/// The room between its reference and the far quote does not depend on its price, so it is not filed again as it moves.
void watch_as_follower(const Core& core, Instrument& instrument, LiveOrder& order, const Following& following) {
    Sensitivity sensitivity{signals_of(following.reference, order.side)};
    // No quote can cross a midpoint without moving it.
    if (core.rules.protected_quotes && following.reference != Reference::midpoint) {
        sensitivity.tripwires.push_back(
            {{Gauge::Kind::headroom, following.reference}, following.offset - (order.hidden ? 1 : 0)});
    }
    instrument.watchlist.watch(order, sensitivity);
    tracking_of(order).following = following;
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

bool try_to_watch_as_follower(const Core& core, Instrument& instrument, LiveOrder& order,
                              const Sensitivity& sensitivity) {
    if (!is_admitted(core, order)) return false;
    const Reference reference = reference_of(order, core.rules);
    if (sensitivity.signals != signals_of(reference, order.side) || order.state().rank == order.limit) return false;
    watch_as_follower(core, instrument, order, following_of(core, order, reference));
    return true;
}

[[gnu::hot, gnu::flatten, gnu::noinline]] bool try_to_post_peg(Core& core, Instrument& instrument, LiveOrder& order) {
    if (!is_admitted(core, order)) return false;
    const Context now = context_of(core, instrument);
    Tracking& tracking = tracking_of(order);
    show_market(order, now);
    if (core.rules.peg_collar && !exists(collar_price(order, core.rules))) return false;
    const Following following = following_of(core, order, reference_of(order, core.rules));
    if (!rest_unhindered(core, instrument, order, following, now, EventKind::priced)) return false;

    emit(core, EventKind::posted, order, order.open, tracking.rank).shown = tracking.shown;
    tracking.restraint = Restraint::none;
    tracking.once_free = Cause::none;
    tracking.unmatched = false;
    watch_as_follower(core, instrument, order, following);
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
    const Context& now = now_ ? *now_ : now_.emplace(context_of(core_, instrument_));
    if (!rest_unhindered(core_, instrument_, order, following, now, EventKind::repriced)) return false;

    ++tracking.updates;
    tracking.sequence = ++core_.sequence;
    Watchlist::move_to_back(tracking);
    const bool is_behind_quote =
        reaches(opposite(order.side), tracking.rank, now.market.nbbo[order.side]) && instrument_.derived_quotes == 0;
    if (!is_behind_quote && !order.hidden) now_.reset();
    return true;
}

}  // namespace venuesim

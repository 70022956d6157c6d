#include "engine/peg_moves.hpp"

#include <algorithm>

#include "engine/market_state.hpp"
#include "engine/resting.hpp"

namespace venuesim {

void note_following(const Core& core, LiveOrder& order, const Sensitivity& sensitivity) {
    Tracking& tracking = tracking_of(order);
    const Attributes& with = tracking.attributes;
    if (!sensitivity.only_follows || core.short_cut_tifs == 0 || core.rules.trading_collar ||
        core.rules.drill_through) {
        return;
    }
    const bool is_ordinary = order.type == OrderType::limit || order.type == OrderType::non_displayed;
    if (!is_ordinary || order.routable || with.peg == Peg::fixed_midpoint || with.show != 0 || with.min != 0 ||
        tracking.waiting != Waiting::no) {
        return;
    }

    std::int64_t clearance = exists(order.limit) ? aggression(order.side, order.limit) : unlimited;
    if (const Price collar = collar_price(order, core.rules); exists(collar)) {
        clearance = std::min(clearance, aggression(order.side, collar));
    }
    tracking.following = {with.offset, clearance, update_cap(order, core.rules), sensitivity.reference};
}

[[gnu::flatten]] bool UnhinderedMoves::try_to_move(LiveOrder& order) {
    if (order.extra != nullptr && tracking_of(order).following && move(order)) return true;
    now_.reset();
    return false;
}

bool UnhinderedMoves::move(LiveOrder& order) {
    Tracking& tracking = tracking_of(order);
    if (tracking.updates + 1 >= tracking.following->update_cap) return false;
    if (!now_) now_.emplace(look(core_, instrument_));
    const Side side = order.side;
    const Price price = unhindered_price(instrument_, order, *now_);
    if (!exists(price) || instrument_.book[opposite(side)].ladder().is_reached_by(side, price)) return false;

    ++tracking.updates;
    tracking.sequence = ++core_.sequence;
    Watchlist::move_to_back(tracking);
    tracking.rank = price;
    tracking.shown = placed_at(order, price).shown;
    const Why why = how_pegged(tracking.following->reference, tracking.following->offset, side, price, *now_);
    emit(core_, EventKind::repriced, order, order.open, price, why).shown = tracking.shown;
    order.set_price = false;
    order.qty = order.open;
    order.tier = order.hidden ? Tier::hidden : Tier::displayed;
    order.shown_gap = 0;
    add_slice(core_, instrument_, order, order, price);

    const bool is_behind_quote =
        reaches(opposite(side), price, now_->market.nbbo[side]) && instrument_.market_maker_pegs == 0;
    if (!is_behind_quote && !order.hidden) now_.reset();
    return true;
}

}  // namespace venuesim

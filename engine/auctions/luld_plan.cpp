#include "engine/auctions/luld_plan.hpp"

#include <algorithm>
#include <utility>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/band_updates.hpp"
#include "engine/auctions/halts.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"

namespace venuesim {
namespace {

void announce_for(Core& core, Instrument& instrument, Side side, Status status, const Why& why) {
    if (std::exchange(instrument.luld->state, status) != status) announce(core, instrument, status, why).side = side;
}

Why collars_of(const LuldState& plan, Cause cause) {
    return {cause, {plan.pausing_band, plan.collars[Side::sell], plan.collars[Side::buy]}};
}

void pause(Core& core, Instrument& instrument) {
    LuldState& plan = *instrument.luld;
    const Side side = plan.limit_side;
    plan.state = Status::paused;
    plan.pausing_band = instrument.bands[side];
    plan.collars = {{instrument.bands[Side::buy], std::max<Price>(instrument.bands[Side::sell], 1)}};
    plan.collars[side] = widen_collar(side, plan.pausing_band, plan.pausing_band);
    plan.extensions = 0;
    plan.deadline = core.now + pause_length;
    begin_halt(core, instrument, HaltKind::pause, Status::paused, collars_of(plan, Cause::paused));
}

/// The side that keeps the symbol from reopening, if there is one.
std::optional<Side> imbalanced_side(const Core& core, const Instrument& instrument) {
    const Clearing clearing = indicate(core, instrument, Cross::halt);
    if (clearing.market_orders_left) return clearing.imbalance > 0 ? Side::buy : Side::sell;
    for (const Side side : both_sides) {
        if (exists(clearing.price) && through(side, clearing.price, instrument.luld->collars[side])) return side;
    }
    return std::nullopt;
}

bool can_reopen(const Core& core, const Instrument& instrument) {
    return is_only_paused(instrument) && !is_paused_until_close(core, instrument);
}

/// The first five minutes and the first extension run whole. After that it reopens as soon as it can.
void review_pause(Core& core, Instrument& instrument) {
    LuldState& plan = *instrument.luld;
    const bool is_due = core.now >= plan.deadline;
    if (!can_reopen(core, instrument) || (!is_due && plan.extensions < 2)) return;
    const auto side = imbalanced_side(core, instrument);
    if (!side) return end_halt(core, instrument, HaltKind::pause, {Cause::pause_over});
    if (!is_due) return;
    plan.collars[*side] = widen_collar(*side, plan.collars[*side], plan.pausing_band);
    plan.deadline = core.now + pause_length;
    announce(core, instrument, Status::pause_extended, collars_of(plan, Cause::pause_extended)).qty = ++plan.extensions;
}

}  // namespace

void update_luld(Core& core, Instrument& instrument) {
    if (!instrument.luld || instrument.session != Session::market) return;
    if (instrument.halted) return review_pause(core, instrument);
    LuldState& plan = *instrument.luld;
    if (!exists(plan.reference.price()) && exists(instrument.listing.close)) {
        plan.reference.restart(core.now, instrument.listing.close);
    }

    const MarketView market = view_of(core, instrument);
    const auto is_at_band = [&](Side side) {
        return !market.crossed() && exists(market.band[side]) && market.nbbo[side] == market.band[side];
    };
    const bool was_limited = plan.state == Status::limit_state;
    if (was_limited && is_at_band(plan.limit_side)) {
        if (core.now >= plan.deadline) pause(core, instrument);
        return;
    }
    if (was_limited) announce_for(core, instrument, plan.limit_side, Status::within_bands, {Cause::within_bands});
    plan.reference.update(core.now, was_limited);
    set_bands(core, instrument);
    if (instrument.market_moved) return;  // The orders move first, and then this is asked again.

    for (const Side side : both_sides) {
        if (!is_at_band(side)) continue;
        plan.limit_side = side;
        plan.deadline = core.now + limit_state_length;
        return announce_for(core, instrument, side, Status::limit_state,
                            {Cause::limit_state, {market.band[side], plan.deadline}});
    }
    for (const Side side : both_sides) {
        const Price far_band = market.band[opposite(side)];
        if (exists(far_band) && through(side, far_band, market.nbbo[side])) {
            return announce_for(core, instrument, side, Status::straddle,
                                {Cause::straddle, {market.nbbo[side], far_band}});
        }
    }
    announce_for(core, instrument, Side::buy, Status::within_bands, {Cause::within_bands});
}

Nanos next_luld_review(const Core& core, const Instrument& instrument) {
    if (!instrument.luld || instrument.session != Session::market) return unlimited;
    const LuldState& plan = *instrument.luld;
    const bool has_deadline = instrument.halted ? can_reopen(core, instrument) : plan.state == Status::limit_state;
    const Nanos next = has_deadline ? plan.deadline : instrument.halted ? 0 : plan.reference.next_review(core.now);
    return next > core.now ? next : unlimited;
}

}  // namespace venuesim

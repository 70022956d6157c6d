#include "engine/auctions/luld_plan.hpp"

#include <utility>

#include "engine/auctions/band_updates.hpp"
#include "engine/auctions/reopening.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

void announce_for(Core& core, Instrument& instrument, Side side, Status status, const Why& why) {
    if (std::exchange(instrument.luld->state, status) != status) announce(core, instrument, status, why).side = side;
}

}  // namespace

void update_luld(Core& core, Instrument& instrument) {
    if (!instrument.luld || instrument.session != Session::market || instrument.halted) return;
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
        if (core.now >= plan.deadline) begin_pause(core, instrument, plan.limit_side);
        return;
    }
    if (was_limited) announce_for(core, instrument, plan.limit_side, Status::within_bands, {Cause::limit_state_over});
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
    if (!instrument.luld || instrument.session != Session::market || instrument.halted) return unlimited;
    const LuldState& plan = *instrument.luld;
    const Nanos next = plan.state == Status::limit_state ? plan.deadline : plan.reference.next_review(core.now);
    return next > core.now ? next : unlimited;
}

}  // namespace venuesim

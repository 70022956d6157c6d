#include "engine/auctions/reopening.hpp"

#include <algorithm>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/halts.hpp"
#include "engine/state/phase.hpp"

namespace venuesim {
namespace {

/// The first period and one extension run whole. After that the symbol reopens as soon as it can.
constexpr std::int64_t whole_periods = 2;

Why with_collars(const Reopening& plan, Cause cause) {
    return {cause, {plan.reference, plan.collars[Side::sell], plan.collars[Side::buy]}};
}

bool has_collars(const Reopening& plan) { return exists(plan.collars[Side::buy]); }

void widen_both_collars(Reopening& plan, const Tiers& steps) {
    const Price step = steps.at(plan.reference).of(plan.reference);
    for (const Side side : both_sides) plan.collars[side] = moved_collar(side, plan.collars[side], step);
}

/// The side that keeps the symbol from reopening, if there is one.
std::optional<Side> imbalanced_side(const Core& core, const Instrument& instrument) {
    const Reopening& plan = *instrument.reopening;
    const bool is_guarded = plan.ends == HaltKind::pause || core.rules.quoting.has_collars;
    if (!is_guarded || !has_auction(Cross::halt, instrument.listing, core.rules)) return std::nullopt;
    const Clearing clearing = indicate(core, instrument, Cross::halt);
    if (clearing.market_orders_left) return clearing.imbalance > 0 ? Side::buy : Side::sell;
    for (const Side side : both_sides) {
        if (exists(clearing.price) && through(side, clearing.price, plan.collars[side])) return side;
    }
    return std::nullopt;
}

bool can_reopen(const Core& core, const Instrument& instrument) {
    return instrument.reopening && instrument.halts.count() == 1 && !is_paused_until_close(core, instrument);
}

void extend_pause(Core& core, Instrument& instrument, Side side) {
    Reopening& plan = *instrument.reopening;
    plan.collars[side] = moved_collar(side, plan.collars[side], pause_collar_step(plan.reference));
    plan.deadline = core.now + pause_length;
    announce(core, instrument, Status::pause_extended, with_collars(plan, Cause::pause_extended)).qty =
        ++plan.extensions;
}

void extend_quoting(Core& core, Instrument& instrument) {
    Reopening& plan = *instrument.reopening;
    const QuotingRules& rules = core.rules.quoting;
    ++plan.extensions;
    if (has_collars(plan)) widen_both_collars(plan, plan.extensions < whole_periods ? rules.step : rules.late_step);
    plan.deadline = core.now + rules.length;
    const Why why = with_collars(plan, has_collars(plan) ? Cause::collars_widened : Cause::quoting_extended);
    announce(core, instrument, Status::quoting_extended, why).qty = plan.extensions;
}

}  // namespace

void begin_pause(Core& core, Instrument& instrument, Side side) {
    const Price band = instrument.bands[side];
    instrument.luld->state = Status::paused;
    instrument.luld->pausing_band = band;
    instrument.reopening = std::make_unique<Reopening>(Reopening{HaltKind::pause, core.now + pause_length, band});
    Reopening& plan = *instrument.reopening;
    if (has_auction(Cross::halt, instrument.listing, core.rules)) {
        plan.collars = {{instrument.bands[Side::buy], std::max<Price>(instrument.bands[Side::sell], 1)}};
        plan.collars[side] = moved_collar(side, band, pause_collar_step(band));
    }
    Cause cause = has_collars(plan) ? Cause::paused : Cause::paused_without_auction;
    if (plan.deadline >= core.rules.market_close - no_reopening_in_last) cause = Cause::paused_until_close;
    begin_halt(core, instrument, HaltKind::pause, Status::paused, with_collars(plan, cause));
}

void begin_quoting(Core& core, Instrument& instrument) {
    const bool is_quoting = instrument.reopening && instrument.reopening->ends == HaltKind::news;
    if (!instrument.halts[index(HaltKind::news)] || is_quoting) return;
    end_halt(core, instrument, HaltKind::pause);

    const QuotingRules& rules = core.rules.quoting;
    const Price reference = exists(instrument.last_sale) ? instrument.last_sale : instrument.listing.close;
    instrument.reopening = std::make_unique<Reopening>(Reopening{HaltKind::news, core.now + rules.length, reference});
    Reopening& plan = *instrument.reopening;
    Why why{Cause::quoting, {rules.length, no_price, no_price}};
    if (exists(reference) && rules.has_collars && has_auction(Cross::halt, instrument.listing, core.rules)) {
        plan.collars = {{reference, reference}};
        widen_both_collars(plan, rules.step);
        why = with_collars(plan, Cause::quoting_in_collars);
    }
    announce(core, instrument, Status::quoting, why);
}

void review_reopening(Core& core, Instrument& instrument) {
    if (!can_reopen(core, instrument)) return;
    if (is_queuing(instrument)) return review_queuing(core, instrument);
    const Reopening& plan = *instrument.reopening;
    const bool is_due = core.now >= plan.deadline;
    if (!is_due && plan.extensions < whole_periods) return;
    const bool is_pause = plan.ends == HaltKind::pause;
    const std::optional<Side> side = imbalanced_side(core, instrument);
    if (!side) return end_halt(core, instrument, plan.ends, {is_pause ? Cause::pause_over : Cause::quoting_over});
    if (is_due) is_pause ? extend_pause(core, instrument, *side) : extend_quoting(core, instrument);
}

Nanos next_reopening_review(const Core& core, const Instrument& instrument) {
    return can_reopen(core, instrument) && instrument.reopening->deadline > core.now ? instrument.reopening->deadline
                                                                                     : unlimited;
}

}  // namespace venuesim

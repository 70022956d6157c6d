#include "engine/repricing.hpp"

#include <algorithm>
#include <utility>

#include "engine/market_state.hpp"
#include "engine/posting.hpp"
#include "engine/resting.hpp"
#include "engine/settling.hpp"
#include "engine/working.hpp"

namespace venuesim {
namespace {

using Action = Verdict::Action;

/// The orders that a band, an away quote or (after a halt) the far side has run into. They are at the
/// top of the book, so they need no list of their own.
void collect_overrun(const Instrument& instrument, const MarketView& market, std::vector<LiveOrder*>& orders) {
    for (const Side side : both_sides) {
        const Ladder& ladder = instrument.book[side].ladder();
        const Ladder& far_ladder = instrument.book[opposite(side)].ladder();
        for (Level* level = ladder.best(); level != nullptr; level = ladder.after(*level)) {
            const bool past_band = through(side, level->price, market.band[side]);
            const bool met =
                reaches(side, level->price, market.live[opposite(side)]) || far_ladder.is_reached_by(level->price);
            if (!past_band && (!met || instrument.watchers == 0)) break;
            for (Queue& queue : level->tiers) {
                for (Slice& slice : queue) {
                    if (LiveOrder& order = owner_of(slice);
                        (past_band && !is_recorded(order.id)) || order.extra != nullptr) {
                        orders.push_back(&order);
                    }
                }
            }
        }
    }
}

Verdict verdict_on(const Instrument& instrument, LiveOrder& order, const Situation& now) {
    if (order.extra == nullptr) return review(order, order.limit, order.limit, now);
    fix_collar(order, now);
    OrderState& state = *order.extra;
    if (std::exchange(state.unmatched, false)) {
        const Price away = order.routable ? now.market.live[opposite(order.side)] : now.market.barrier(order.side);
        if (reaches(order.side, state.rank, away) ||
            instrument.book[opposite(order.side)].ladder().is_reached_by(state.rank)) {
            return {Action::move, {Reason::none, {Cause::halt_over}}};
        }
    }
    return review(order, state.rank, state.shown, now);
}

}  // namespace

bool reprice(Core& core, Instrument& instrument) {
    const Situation now = look(core, instrument);
    std::vector<LiveOrder*>& candidates = core.candidates;
    candidates.clear();
    instrument.watchlist.collect(now, candidates);
    if (std::exchange(instrument.market_moved, false)) collect_overrun(instrument, now.market, candidates);
    if (candidates.empty()) return false;
    std::ranges::sort(candidates, {}, &Order::sequence);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());

    core.due.clear();
    for (LiveOrder* order : candidates) {
        const Verdict verdict = verdict_on(instrument, *order, now);
        if (verdict.action != Action::stay) {
            core.due.push_back({order, verdict});
        } else if (order->extra != nullptr) {
            watch(instrument, *order, now);
        }
    }
    for (const Due& due : core.due) withdraw(core, instrument, *due.order);
    for (const auto& [order, verdict] : core.due) {
        if (verdict.action == Action::cancel) {
            cancel_whole(core, instrument, *order, verdict.ending);
        } else if (count_update(core, instrument, *order)) {
            work(core, instrument, *order, &verdict.ending.why);
        }
    }
    return !core.due.empty();
}

bool count_update(Core& core, Instrument& instrument, LiveOrder& order) {
    const std::int64_t updates = ++track(core, instrument, order).updates;
    if (updates < update_cap(order, core.rules)) return true;
    cancel_whole(core, instrument, order, {Reason::too_many_updates, {Cause::update_cap, {updates}}});
    return false;
}

void drill_further(Core& core, Instrument& instrument, LiveOrder& order) {
    OrderState& state = *order.extra;
    const Price next = improved(order.side, state.drill_limit, state.drill_step);
    const bool is_last = !exists(order.limit) || reaches(order.side, next, order.limit);
    state.drill_limit = is_last ? no_price : instrument.listing.ticks.round_passive(order.side, next);
    state.held_until = core.now + second;
    set_timer(core, order);
    if (!is_in_play(state.waiting)) return;
    state.restraint = Restraint::drill_through;
    watch(instrument, order, look(core, instrument));
    instrument.watchlist.recheck_all();
    settle_book(core, instrument);
}

}  // namespace venuesim

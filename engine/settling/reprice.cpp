#include "engine/settling/reprice.hpp"

#include <algorithm>
#include <utility>

#include "engine/matching/execute.hpp"
#include "engine/matching/maker_quotes.hpp"
#include "engine/matching/peg_fast_path.hpp"
#include "engine/matching/watch.hpp"
#include "engine/settling/reserves.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/decisions/sliding.hpp"

namespace venuesim {
namespace {

using Action = Verdict::Action;

/// The orders that a band has moved through are at the top of the book, so even plain ones need no list.
void collect_outside_bands(const Instrument& instrument, const MarketView& market, std::vector<LiveOrder*>& orders) {
    for (const Side side : both_sides) {
        const BookSide& book = instrument.book[side];
        if (book.levels().empty() || !through(side, book.levels().best_price(), market.band[side])) continue;
        for (Slice* slice = book.first(); slice != nullptr && through(side, slice->level->price, market.band[side]);
             slice = book.after(*slice)) {
            if (!owner_of(*slice).recorded) orders.push_back(&owner_of(*slice));
        }
    }
}

/// The orders that had stepped back from a displayed order that has now gone.
void collect_unblocked(const Core& core, Instrument& instrument, std::vector<LiveOrder*>& orders) {
    for (const Side side : both_sides) {
        Markers& blocked = instrument.blocked[side];
        if (blocked.empty()) continue;
        const Price obstacle = instrument.book[opposite(side)].best_shown(1);
        for (auto marker = blocked.begin(); marker != blocked.end();) {
            LiveOrder& order = *marker->order;
            const Price price = aggression(side, marker->key);
            if (reaches(side, price, obstacle)) {
                if (!core.rules.quotes_spare_makers) break;
                // Only another market maker holds a Book Only quote back.
                if (order.type == OrderType::post_only ||
                    exists(other_makers_price(core, instrument, order.firm, side, price))) {
                    ++marker;
                    continue;
                }
            }
            marker = blocked.erase(marker);
            order.extra->anchor = no_price;
            order.extra->restraint = Restraint::feature;
            orders.push_back(&order);
        }
    }
}

[[gnu::noinline]] Verdict verdict_on(const Instrument& instrument, LiveOrder& order, const Context& now) {
    if (order.extra == nullptr) return reprice_verdict(order, order.limit, order.limit, now);
    show_market(order, now);
    OrderState& state = *order.extra;
    const bool must_move = std::exchange(state.must_move, false);
    if (std::exchange(state.unmatched, false)) {
        const Price away = order.routable ? now.market.live[opposite(order.side)] : now.market.barrier(order.side);
        if (reaches(order.side, state.rank, away) ||
            instrument.book[opposite(order.side)].levels().is_reached_by(state.rank)) {
            return {Action::move, {Motive::Kind::reopening, {Cause::halt_over}}};
        }
    }
    if (must_move) {
        const bool retries = order.side == Side::buy && instrument.short_sales_restricted &&
                             instrument.book[Side::sell].levels().is_reached_by(state.rank);
        return {Action::move, {.why = {retries ? Cause::short_sale_passed : Cause::none}}};
    }

    // Where Rule 201 has parted a reserve from its displayed shares, they speak for the order.
    const std::vector<DisplaySlice*>& displays = tracking_of(order).displays;
    const Verdict verdict =
        displays.empty() ? reprice_verdict(order, state.rank, state.shown, now)
                         : reprice_verdict(order, displays.front()->level->price, shown_price(*displays.front()), now);
    return verdict.action == Action::stay && exists(reserve_price_due(order, now)) ? Verdict{Action::move_reserve}
                                                                                   : verdict;
}

/// Fills `core.due` with the orders that must move or go, and files the others anew.
[[gnu::flatten]] void find_due(Core& core, Instrument& instrument, const Context& now) {
    static constexpr Verdict simply_moves{Action::move};
    core.due.clear();
    core.verdicts.clear();
    core.verdicts.reserve(core.candidates.size());  // So that none moves.
    const std::uint64_t round = ++core.repricing_round;
    for (LiveOrder* order : core.candidates) {
        if (order->extra != nullptr) {
            Tracking& tracking = tracking_of(*order);
            if (std::exchange(tracking.judged_in, round) == round) continue;
            const Price price =
                tracking.following ? unhindered_price(instrument, order->side, *tracking.following, now) : no_price;
            if (exists(price)) {
                if (price != tracking.rank) core.due.emplace_back(tracking.sequence, order, &simply_moves);
                continue;
            }
        }
        const Verdict verdict = verdict_on(instrument, *order, now);
        if (verdict.action != Action::stay) {
            core.due.emplace_back(order->sequence(), order, &core.verdicts.emplace_back(verdict));
            if (order->extra != nullptr) tracking_of(*order).following.reset();
        } else if (order->extra != nullptr) {
            watch(core, instrument, *order, now);
        }
    }
}

/// Each group of the watchlist is mostly in time priority already, so it is quicker to merge what is in order.
void sort_by_time(std::vector<Due>& due, std::vector<Due>& merged) {
    const auto run_from = [&](auto start) {
        return std::ranges::is_sorted_until(start, due.end(), {}, &Due::sequence);
    };
    while (run_from(due.begin()) != due.end()) {
        merged.resize(due.size());
        auto out = merged.begin();
        for (auto start = due.begin(); start != due.end();) {
            const auto middle = run_from(start);
            const auto end = run_from(middle);
            out = std::ranges::merge(start, middle, middle, end, out, {}, &Due::sequence, &Due::sequence).out;
            start = end;
        }
        due.swap(merged);
    }
}

void rank_where_shown(Core& core, Instrument& instrument, LiveOrder& order, const Why& why) {
    const Price price = order.state().shown;
    order.set_sequence(++core.sequence);
    put_on_book(core, instrument, order, placed_at(order, price));
    emit(core, EventKind::repriced, order, order.open, price, why).shown = price;
    watch(core, instrument, order, context_of(core, instrument));
}

}  // namespace

bool reprice(Core& core, Instrument& instrument) {
    const Context now = context_of(core, instrument);
    core.candidates.clear();
    instrument.watchlist.collect(now, instrument.tracked, core.candidates);
    if (std::exchange(instrument.market_moved, false)) collect_outside_bands(instrument, now.market, core.candidates);
    collect_unblocked(core, instrument, core.candidates);
    find_due(core, instrument, now);
    sort_by_time(core.due, core.merged_due);

    for (const Due& due : core.due) {
        LiveOrder& order = *due.order;
        if (order.extra != nullptr && tracking_of(order).following) {
            reduce_slice(core, instrument, order, order, order.qty);
        } else if (due.verdict->action == Action::move_reserve) {
            keep_reserve_above_bid(core, instrument, order, now);
        } else {
            withdraw(core, instrument, order);
        }
    }
    UnhinderedMoves moves(core, instrument);
    for (const auto& [sequence, order, verdict] : core.due) {
        // An order that has stayed on the book may have been filled by now.
        if (verdict->action == Action::move_reserve || moves.try_to_move(*order)) continue;
        if (verdict->action == Action::cancel) {
            cancel_whole(core, instrument, *order, verdict->ending);
        } else if (!count_update(core, instrument, *order)) {
            continue;
        } else if (verdict->action == Action::rank_where_shown) {
            rank_where_shown(core, instrument, *order, verdict->motive.why);
        } else {
            Watchlist::unwatch(tracking_of(*order));
            work(core, instrument, *order, &verdict->motive);
        }
    }
    return !core.due.empty();
}

}  // namespace venuesim

#include "engine/matching/match.hpp"

#include <algorithm>
#include <array>

#include "engine/matching/claims.hpp"
#include "engine/matching/maker_quotes.hpp"
#include "engine/matching/self_trade.hpp"
#include "engine/matching/trade_price.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"
#include "orders/base/invariant.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/self_trade.hpp"

namespace venuesim {
namespace {

struct Match {
    Slice* slice = nullptr;
    TradePrice at{};
};

/// How far along the book a taker has looked. It only shrinks, and a market only uncrosses, so the slices that it has
/// passed over need not be asked again.
struct Search {
    Price limit = no_price;
    Slice* passed = nullptr;
};

/// The next slice that may trade with the taker.
Match next_match(const Core& core, const Instrument& instrument, const Taker& taker, Search& search,
                 Progress progress) {
    const Side side = taker.order.side;
    const BookSide& book = instrument.book[opposite(side)];
    for (Slice* slice = search.passed != nullptr ? book.after(*search.passed) : book.first(); slice != nullptr;
         slice = book.after(*slice)) {
        if (through(side, slice->level->price, search.limit)) break;
        if (unlikely(taker.spares_makers) && is_other_maker(core, owner_of(*slice), taker.order.firm)) {
            search.passed = slice;
            continue;
        }
        const TradePrice at = trade_price(core, instrument, taker, *slice, progress);
        if (unlikely(!exists(at.price))) {
            if (at.bars_the_rest) break;
            search.passed = slice;
            // A short sale that may not trade is still the NBO, which must not be traded through.
            if (taker.is_under_nbbo && owner_of(*slice).marking == Marking::short_sale &&
                slice->qty >= instrument.listing.lot)
                search.limit = capped(side, search.limit, shown_price(*slice));
            continue;
        }
        const bool too_small = taker.order.is(Trait::takes_each_alone) &&
                               std::min<Quantity>(slice->qty, progress.wanted) <
                                   least_fill(taker.order, progress.wanted, core.rules, instrument.listing);
        return too_small ? Match{} : Match{slice, at};
    }
    return {};
}

/// What let a tracked order take at that price, if it needed anything.
Why why_it_takes(const Core& core, const Instrument& instrument, const Taker& taker, Price price) {
    const Order& order = taker.order;
    Why why = ask_why(order, &Hooks::why_takes, taker.price, price, core.rules);
    if (order.state().sweeping && taker.is_under_nbbo) {
        const Price near_quote = live_quote(instrument, order.side);
        const Why sweeps = through(order.side, price, taker.swept_quote) ? Why{Cause::iso_trade, {taker.swept_quote}}
                           : through(opposite(order.side), price, near_quote) ? Why{Cause::iso_outside, {near_quote}}
                                                                              : Why{};
        const bool uses_range =
            through(order.side, price, taker.price) && first_hook(acting_on(order), &Hooks::range_end) != nullptr;
        if (sweeps.is_given() && !uses_range) return sweeps;
        if (sweeps.is_given())
            why.facts[1] = 1;  // Its sentence names one liberty, and this tells the auditor of the other.
    }
    return taker.from_lock ? Why{*taker.from_lock, {taker.price}} : why;
}

/// For two orders of one firm that are about to trade.
[[gnu::noinline]] Why why_not_prevented(const Core& core, const Order& taker, const Order& maker) {
    const bool taker_asked = taker.stp != SelfTrade::allow;
    if (taker_asked == (maker.stp != SelfTrade::allow)) return {};
    if ((taker.has_scope || maker.has_scope) && !are_one_party(core, taker, maker)) return {};
    return {taker_asked ? only_taker_asked : only_maker_asked};
}

/// `share` is the allocation's reason for choosing this slice, if it has one.
Why why_traded(const Core& core, const Instrument& instrument, const Taker& taker, const Match& match,
               const Why& share) {
    Slice& slice = *match.slice;
    if (taker.order.extra != nullptr) {
        if (const Why why = why_it_takes(core, instrument, taker, match.at.price); why.is_given()) return why;
    }
    if (unlikely(match.at.cause != Cause::none)) return {match.at.cause, {slice.level->price}};
    if (const Order& maker = owner_of(slice);
        unlikely(maker.firm == taker.order.firm) && maker.stp != taker.order.stp) {
        if (const Why why = why_not_prevented(core, taker.order, maker); why.is_given()) return why;
    }
    if (share.is_given()) return share;
    if (likely(slice.tier == Tier::displayed) && likely(&slice == &slice.level->displayed_queue.front()))
        return {Cause::displayed_first};
    constexpr std::array by_tier{Cause::market_first, Cause::displayed_first, Cause::hidden_next, Cause::hidden_next};
    const Why by_rank{&slice == &slice.level->front() ? by_tier[index(slice.tier)] : Cause::others_passed_over};
    return ask_why(owner_of(slice), &Hooks::why_taken).or_else(by_rank);
}

void trade(Core& core, Instrument& instrument, const Taker& taker, const Match& match, Quantity qty,
           const Why& share = {}) {
    Slice& slice = *match.slice;
    const Price price = match.at.price;
    invariant(qty > 0 && qty <= slice.qty && qty <= taker.order.open, "a trade is for shares that both sides have");
    Event& event =
        emit(core, EventKind::trade, taker.order, qty, price, why_traded(core, instrument, taker, match, share));
    event.other = owner_of(slice).id;
    event.shown = shown_price(slice);
    count_fill(core, instrument, taker.order, qty, price);
    shrink(core, instrument, taker.order, qty);
    fill_slice(core, instrument, slice, qty, price);
    instrument.last_trade = price;
    instrument.last_trade_at = core.now;
    record_sale(core, instrument, price, taker.order.id);
}

/// Shares the taker out among `first` and the slices behind it. Self-trade prevention meets each share in its turn.
/// Returns false if every share went to an order that is passed over.
[[gnu::noinline, gnu::flatten]] bool share_out(Core& core, Instrument& instrument, const Taker& taker, Slice& first) {
    LiveOrder& order = taker.order;
    const std::span<const Claim> claims = gather_claims(core, instrument, taker, first, order.open);
    const AllocationRules rules = allocation_rules(core, instrument, taker.order, first);
    Wheel& wheel = wheel_at(core, instrument, first);
    const std::size_t first_turn = wheel.turn;
    Quantity served = 0;
    for (const auto& [claim, qty, why, is_turn] : allocate(claims, order.open, rules, wheel)) {
        Slice& slice = *core.claimants[claim];
        if (slice.level == nullptr) continue;  // Prevention has taken it with the rest of its order.
        const Match match{&slice, trade_price(core, instrument, taker, slice, {order.open})};
        if (!exists(match.at.price)) continue;
        LiveOrder& maker = owner_of(slice);
        const Quantity share = std::min<Quantity>(qty, slice.qty);
        if (!is_self_trade(core, order, maker)) {
            if (rules.allocation.base == Allocation::Base::price_setter && claims[claim].set_price)
                instrument.allocation[maker.side].setters_from = maker.sequence();
            trade(core, instrument, taker, match, share, why);
        } else if (prevent_self_trade(core, instrument, order, maker, match.at.price, share) != SelfTrade::decrement) {
            // An order has gone, so what is left is shared out afresh, from the turn at which that happened.
            const auto seat = std::ranges::find(wheel.seats, seat_of(claims[claim].role, claims[claim].firm));
            wheel.turn = is_turn && seat != wheel.seats.end() ? static_cast<std::size_t>(seat - wheel.seats.begin())
                                                              : first_turn;
            return true;
        }
        served += share;
    }
    return served > 0;
}

/// Would prevention stop the taker while `wanted` shares are shared out from `first` on? Gives those that trade before.
std::optional<Quantity> shared_before_stop(Core& core, Instrument& instrument, const Taker& taker, Slice& first,
                                           Quantity wanted) {
    Wheel wheel = wheel_at(core, instrument, first);
    const std::span<const Claim> claims = gather_claims(core, instrument, taker, first, wanted);
    Quantity traded = 0;
    for (const Grant& grant : allocate(claims, wanted, allocation_rules(core, instrument, taker.order, first), wheel)) {
        const Order& maker = owner_of(*core.claimants[grant.claim]);
        if (!is_self_trade(core, taker.order, maker)) {
            traded += grant.qty;
        } else if (!spares_taker(taker.order, maker, wanted - traded)) {
            return traded;
        }
    }
    return std::nullopt;
}

bool may_meet_own(const Core& core, const Order& taker, const Level& level) {
    // An MPID may be shared with any firm.
    const bool may_hold_own = core.scopes.empty() ? level.may_hold_guarded(taker.firm) : level.guarded_firms != 0;
    return taker.stp != SelfTrade::allow && (may_hold_own || !core.rules.stp_needs_both);
}

/// Can it be told from the level's totals that the taker may trade with all of it?
bool trades_whole(const Core& core, const Instrument& instrument, const Level& level, const Taker& taker) {
    const bool is_restricted = instrument.short_sales_restricted && taker.order.side == Side::buy &&
                               reaches(Side::sell, level.price, instrument.away.best(Side::buy));
    return !level.has_conditional() && !taker.spares_makers && !taker.order.is(Trait::takes_each_alone) &&
           !may_meet_own(core, taker.order, level) && !is_restricted &&
           !may_be_outside_nbbo(instrument, taker.order.side, level.price);
}

}  // namespace

Slice* first_match(const Core& core, const Instrument& instrument, const Taker& taker) {
    Search search{taker.limit};
    return next_match(core, instrument, taker, search, {taker.order.open}).slice;
}

Quantity available(Core& core, Instrument& instrument, const Taker& taker) {
    const Order& order = taker.order;
    Quantity wanted = order.open;
    const Queue* shared = nullptr;  // One whose allocation has been seen not to stop the taker.
    for (Search search{taker.limit}; wanted > 0;) {
        Slice* slice = next_match(core, instrument, taker, search, {wanted, true}).slice;
        if (slice == nullptr) break;
        search.passed = slice;
        Level& level = *slice->level;
        if (slice == &level.front() && trades_whole(core, instrument, level, taker)) {
            wanted -= std::min(wanted, level.displayed + level.undisplayed);
            search.passed = &level.back();
            continue;
        }
        const Queue* queue = &level.queue(slice->tier);
        if (queue != shared && is_shared_out(instrument, taker, *slice) && may_meet_own(core, order, level)) {
            if (const auto traded = shared_before_stop(core, instrument, taker, *slice, wanted))
                return order.open - wanted + *traded;
            shared = queue;
        }
        if (!is_self_trade(core, order, owner_of(*slice))) {
            wanted -= std::min<Quantity>(wanted, slice->qty);
        } else if (queue != shared && !spares_taker(order, owner_of(*slice), wanted)) {
            break;
        }
    }
    return order.open - wanted;
}

[[gnu::flatten, gnu::noinline]] void take(Core& core, Instrument& instrument, const Taker& taker) {
    for (Search search{taker.limit}; taker.order.open > 0;) {
        // Prevention takes shares from any part of an order, and so may have taken a slice that was passed over.
        if (unlikely(search.passed != nullptr) && search.passed->level == nullptr) search = {taker.limit};
        const Match match = next_match(core, instrument, taker, search, {taker.order.open});
        if (match.slice == nullptr) return;
        Slice& slice = *match.slice;
        if (is_shared_out(instrument, taker, slice)) [[unlikely]] {
            if (share_out(core, instrument, taker, slice)) continue;
        }
        if (is_self_trade(core, taker.order, owner_of(slice))) {
            prevent_self_trade(core, instrument, taker.order, owner_of(slice), match.at.price);
        } else {
            trade(core, instrument, taker, match, std::min(taker.order.open, slice.qty));
        }
    }
}

Quantity take_first(Core& core, Instrument& instrument, const Taker& taker) {
    Search search{taker.limit};
    const Match match = next_match(core, instrument, taker, search, {taker.order.open});
    const Quantity qty = std::min(taker.order.open, match.slice->qty);
    trade(core, instrument, taker, match, qty);
    return qty;
}

bool take_slice(Core& core, Instrument& instrument, const Taker& taker, Slice& slice) {
    const Match match{&slice, trade_price(core, instrument, taker, slice, {taker.order.open})};
    if (exists(match.at.price)) trade(core, instrument, taker, match, std::min(taker.order.open, slice.qty));
    return exists(match.at.price);
}

void take_if_enough(Core& core, Instrument& instrument, const Taker& taker) {
    const Quantity minimum = least_fill(taker.order, taker.order.open, core.rules, instrument.listing);
    if (minimum == 0 || available(core, instrument, taker) >= minimum) take(core, instrument, taker);
}

}  // namespace venuesim

#include "engine/matching/match.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"
#include "orders/base/invariant.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

bool is_self_trade(const Order& taker, const Order& maker) {
    return taker.stp != SelfTrade::allow && taker.firm == maker.firm && maker.stp != SelfTrade::allow;
}

/// For a conditional slice, and a taker that has `wanted` shares left.
bool accepts(const Core& core, const Instrument& instrument, Slice& slice, const Taker& taker, Quantity wanted) {
    const LiveOrder& maker = owner_of(slice);
    const Price price = slice.level->price;
    const bool is_locked = !taker.from_lock && instrument.book[taker.order.side].levels().is_reached_by(price);
    bool is_willing = wanted >= least_fill(maker, maker.open, core.rules, instrument.listing);
    for_each_hook(acting_on(maker), &Hooks::may_trade_with, [&](auto may_trade_with) {
        is_willing = is_willing && may_trade_with(maker, {price, taker.price, is_locked});
    });
    return is_willing;
}

/// The first slice after `passed` that may trade with a taker that has `wanted` shares left. `passed` starts as null,
/// and follows the slices that are passed over: a taker only shrinks, so they need not be asked again.
Slice* next_match(const Core& core, const Instrument& instrument, const Taker& taker, Slice*& passed, Quantity wanted) {
    const Side side = taker.order.side;
    const BookSide& book = instrument.book[opposite(side)];
    for (Slice* slice = passed != nullptr ? book.after(*passed) : book.first(); slice != nullptr;
         slice = book.after(*slice)) {
        if (through(side, slice->level->price, taker.limit)) break;
        if (unlikely(slice->marks.is_conditional) && !accepts(core, instrument, *slice, taker, wanted)) {
            passed = slice;
            continue;
        }
        const bool too_small = taker.order.is(Trait::takes_each_alone) &&
                               slice->qty < least_fill(taker.order, wanted, core.rules, instrument.listing);
        return too_small ? nullptr : slice;
    }
    return nullptr;
}

Why why_traded(const Core& core, const Taker& taker, Slice& slice) {
    const Order& order = taker.order;
    const Price price = slice.level->price;
    if (order.extra != nullptr) {
        Why why = ask_why(order, &Hooks::why_takes, taker.price, price, core.rules);
        if (through(order.side, price, taker.swept_quote)) {
            if (!through(order.side, price, taker.price) || first_hook(acting_on(order), &Hooks::range_end) == nullptr)
                return {Cause::iso_trade, {taker.swept_quote}};
            why.facts[1] = 1;  // Its sentence names one liberty, and this tells the auditor of the other.
        }
        if (taker.from_lock) return {*taker.from_lock, {taker.price}};
        if (why.is_given()) return why;
    }
    constexpr std::array by_tier{Cause::market_first, Cause::displayed_first, Cause::hidden_next, Cause::hidden_next};
    const Why by_rank{by_tier[index(slice.tier)]};
    return likely(slice.tier == Tier::displayed) ? by_rank
                                                 : ask_why(owner_of(slice), &Hooks::why_taken).or_else(by_rank);
}

void trade(Core& core, Instrument& instrument, const Taker& taker, Slice& slice, Quantity qty, const Why& why) {
    const Price price = slice.level->price;
    invariant(qty > 0 && qty <= slice.qty && qty <= taker.order.open, "a trade is for shares that both sides have");
    Event& event = emit(core, EventKind::trade, taker.order, qty, price, why);
    event.other = owner_of(slice).id;
    event.shown = shown_price(slice);
    count_fill(core, instrument, taker.order, qty, price);
    shrink(core, instrument, taker.order, qty);
    fill_slice(core, instrument, slice, qty, price);
    instrument.last_trade = price;
    instrument.last_trade_at = core.now;
    record_sale(core, instrument, price);
}

/// The incoming order's choice governs, and the resting order's cancel is reported first. A decrement takes no more
/// than `most`.
[[gnu::noinline]] void prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, Slice& slice,
                                          Quantity most = unlimited) {
    LiveOrder& maker = owner_of(slice);
    const SelfTrade choice = taker.stp;
    const auto prevented = std::min<Quantity>({taker.open, maker.open, most});
    const Price price = slice.level->price;
    const auto cancel = [&](LiveOrder& order, Cause cause) {
        const bool decrement = choice == SelfTrade::decrement;
        const Quantity qty = decrement ? prevented : order.open;
        const Refusal refusal{Reason::self_trade,
                              {decrement ? Cause::self_trade_decrement : cause, {prevented, price}}};
        if (qty < order.open || order.extra != nullptr) track(core, instrument, order).decremented += qty;
        if (!decrement && order.extra != nullptr) order.extra->ending = refusal;
        cancel_shares(core, instrument, order, qty, refusal).other = &order == &maker ? 1 : 0;
    };
    if (choice != SelfTrade::cancel_newest) cancel(maker, Cause::self_trade_oldest);
    if (choice != SelfTrade::cancel_oldest) cancel(taker, Cause::self_trade_newest);
    if (maker.open == 0) retire(core, instrument, maker);
}

/// Is the fill shared out among the slices of this tier and price? Orders with conditions make it go by time.
bool is_shared_out(const Instrument& instrument, const Taker& taker, Slice& slice) {
    return instrument.notes_setters && !taker.order.is(Trait::takes_each_alone) && slice.tier != Tier::market &&
           !slice.level->has_conditional(slice.tier);
}

/// The taker's own first order in a queue that is shared out, or null.
Slice* own_order_among(const Order& taker, Queue& queue) {
    if (taker.stp == SelfTrade::allow || !queue.front().level->may_hold_guarded(taker.firm)) return nullptr;
    const auto own = std::ranges::find_if(queue, [&](Slice& each) { return is_self_trade(taker, owner_of(each)); });
    return own != queue.end() ? &*own : nullptr;
}

/// An order's own capacity decides whether it is a Priority Customer's.
Role role_in_allocation(const Order& order, Role of_firm) {
    if (order.capacity == Capacity::by_role) return of_firm;
    if (order.capacity == Capacity::customer) return Role::customer;
    return of_firm == Role::customer ? Role::none : of_firm;
}

/// The size of each slice, which `core.claimants` then lists in the same order. Each step along a queue waits for
/// memory, so this walks in from both ends at once.
std::span<Claim> gather_claims(Core& core, Queue& queue) {
    std::vector<Slice*>& slices = core.claimants;
    std::vector<Slice*>& from_back = core.later_claimants;
    slices.clear();
    from_back.clear();
    for (auto front = queue.begin(), back = queue.end(); front != back;) {
        slices.push_back(&*front++);
        if (front != back) from_back.push_back(&*--back);
    }
    slices.insert(slices.end(), from_back.rbegin(), from_back.rend());
    if (core.claims.size() < slices.size()) core.claims.resize(2 * slices.size());
    for (std::size_t position = 0; position < slices.size(); ++position)
        core.claims[position].qty = slices[position]->qty;
    return std::span(core.claims).first(slices.size());
}

[[gnu::noinline, gnu::flatten]] void share_out(Core& core, Instrument& instrument, const Taker& taker, Queue& queue) {
    LiveOrder& order = taker.order;
    if (Slice* own = own_order_among(order, queue); own != nullptr && order.stp != SelfTrade::decrement) {
        return prevent_self_trade(core, instrument, order, *own);
    }
    AllocationState& memory = instrument.allocation[opposite(order.side)];
    const Price price = queue.front().level->price;
    const auto is_setter = [from = memory.setters_from](Slice& slice) {
        const LiveOrder& maker = owner_of(slice);
        return maker.set_price && maker.sequence() >= from && slice.tier == Tier::displayed;
    };
    const std::span<Claim> claims = gather_claims(core, queue);
    if (!instrument.listing.allocation.is_by_size()) {
        for (std::size_t position = 0; position < claims.size(); ++position) {
            const LiveOrder& maker = owner_of(*core.claimants[position]);
            claims[position] = {claims[position].qty, role_in_allocation(maker, core.firm(maker.firm).role), maker.firm,
                                is_setter(*core.claimants[position])};
        }
    }
    if (std::exchange(memory.wheel_price, price) != price) memory.wheel = std::numeric_limits<Wheel>::max();
    const AllocationRules rules{instrument.listing.allocation, core.rules.pro_rata_rounding, instrument.listing.lot};
    for (const auto& [claim, qty, why] : allocate(claims, order.open, rules, memory.wheel)) {
        Slice& slice = *core.claimants[claim];
        if (slice.level == nullptr) continue;  // A decrement of its order has taken it.
        if (is_self_trade(order, owner_of(slice))) {
            prevent_self_trade(core, instrument, order, slice, qty);
            continue;
        }
        if (is_setter(slice)) memory.setters_from = owner_of(slice).sequence();
        trade(core, instrument, taker, slice, qty, why.is_given() ? why : why_traded(core, taker, slice));
    }
}

/// Can it be told from the level's totals that the taker may trade with all of it?
bool trades_whole(const Level& level, const Order& taker) {
    return !level.has_conditional() && !taker.is(Trait::takes_each_alone) &&
           (taker.stp == SelfTrade::allow || !level.may_hold_guarded(taker.firm));
}

}  // namespace

Slice* first_match(const Core& core, const Instrument& instrument, const Taker& taker) {
    Slice* passed = nullptr;
    return next_match(core, instrument, taker, passed, taker.order.open);
}

Quantity available(const Core& core, const Instrument& instrument, const Taker& taker) {
    Quantity wanted = taker.order.open;
    const bool stops_at_own = taker.order.stp != SelfTrade::cancel_oldest;
    for (Slice* slice = nullptr; wanted > 0;) {
        slice = next_match(core, instrument, taker, slice, wanted);
        if (slice == nullptr) break;
        if (Level& level = *slice->level; slice == &level.front() && trades_whole(level, taker.order)) {
            wanted -= std::min(wanted, level.displayed + level.undisplayed);
            slice = &level.back();
            continue;
        }
        Queue& queue = slice->level->queue(slice->tier);
        const bool shares_with_own = slice == &queue.front() && is_shared_out(instrument, taker, *slice) &&
                                     own_order_among(taker.order, queue) != nullptr;
        const bool is_own = is_self_trade(taker.order, owner_of(*slice));
        if ((is_own || shares_with_own) && stops_at_own) break;
        if (!is_own) wanted -= std::min<Quantity>(wanted, slice->qty);
    }
    return taker.order.open - wanted;
}

[[gnu::flatten, gnu::noinline]] void take(Core& core, Instrument& instrument, const Taker& taker) {
    for (Slice* passed = nullptr; taker.order.open > 0;) {
        Slice* slice = next_match(core, instrument, taker, passed, taker.order.open);
        if (slice == nullptr) return;
        if (is_shared_out(instrument, taker, *slice)) [[unlikely]] {
            share_out(core, instrument, taker, slice->level->queue(slice->tier));
        } else if (is_self_trade(taker.order, owner_of(*slice))) {
            prevent_self_trade(core, instrument, taker.order, *slice);
        } else {
            trade(core, instrument, taker, *slice, std::min(taker.order.open, slice->qty),
                  why_traded(core, taker, *slice));
        }
    }
}

Quantity take_first(Core& core, Instrument& instrument, const Taker& taker) {
    Slice& slice = *first_match(core, instrument, taker);
    const Quantity qty = std::min(taker.order.open, slice.qty);
    trade(core, instrument, taker, slice, qty, why_traded(core, taker, slice));
    return qty;
}

void take_if_enough(Core& core, Instrument& instrument, const Taker& taker) {
    const Quantity minimum = least_fill(taker.order, taker.order.open, core.rules, instrument.listing);
    if (minimum == 0 || available(core, instrument, taker) >= minimum) take(core, instrument, taker);
}

}  // namespace venuesim

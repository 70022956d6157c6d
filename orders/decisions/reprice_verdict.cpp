#include "orders/decisions/reprice_verdict.hpp"

#include <array>
#include <utility>

#include "orders/decisions/pricing.hpp"
#include "orders/decisions/validation.hpp"
#include "orders/features/sliding.hpp"

namespace venuesim {
namespace {

using Action = Verdict::Action;

enum class Signal : std::uint8_t { nbbo, away, live, band, maker_reference, short_sale_floor, midpoint };

constexpr Signals bit(Signal signal, Side side) {
    return static_cast<Signals>(1U << (2 * index(signal) + index(side)));
}
constexpr Signals both(Signal signal) { return bit(signal, Side::buy) | bit(signal, Side::sell); }

/// All that decides whether there is a midpoint, and where. A spread that widens evenly leaves it alone.
std::pair<Price, bool> midpoint_state(const MarketView& market) {
    if (!market.two_sided() || market.crossed()) return {no_price, false};
    return {market.nbbo[Side::buy] + market.nbbo[Side::sell], market.locked()};
}

Verdict move_if(bool due, const Why& why = {}) { return {due ? Action::move : Action::stay, {Reason::none, why}}; }

Why restraint_lifted(const Order& order, Price rank) {
    constexpr std::array causes{Cause::none, Cause::quote_lifted, Cause::band_lifted, Cause::short_sale_lifted,
                                Cause::drilled_further};
    return {causes[index(order.state().restraint)], {rank}};
}

Verdict verdict_between_levels(const Order& order, Price rank, Price limit, const Context& now) {
    const Price quote = now.market.nbbo[opposite(order.side)];
    const bool refreshed = order.routable && reaches(order.side, rank, now.market.route_target(order.side));
    if (quote != order.state().awaited_quote || refreshed) return move_if(true);
    return move_if(slide(order, level_price(order, quote, limit, now), now).rank != rank);
}

// PHLX 3100: such an order is repriced to the band on entry only.
Verdict verdict_if_priced_once(const Order& order, Price rank, const Context& now) {
    const Side side = order.side;
    const Price quote = now.market.barrier(side);
    if (const Price band = now.market.band[side]; through(side, rank, band)) {
        return {Action::cancel, {Reason::luld, {Cause::band_cancels, {rank, band}}}};
    }
    if (order.hidden && through(side, rank, quote)) {
        return {Action::cancel, {Reason::no_peg_price, {Cause::hidden_crossed, {rank, quote}}}};
    }
    if (order.hidden && working_price(order, {rank}, now).price != rank) return move_if(true);  // Rule 201.

    const OnUnlock choice = order.attributes().on_unlock;
    if (order.state().restraint != Restraint::away_quote || choice == OnUnlock::stay) return {};
    const Placement free = slide(order, working_price(order, own_price(order, now), now).price, now);
    const bool unlocked =
        through(side, free.rank, rank) || (!order.hidden && through(side, free.shown, order.state().shown));
    if (!unlocked) return {};
    if (choice == OnUnlock::cancel) return {Action::cancel, {Reason::unlocked, {Cause::unlock_cancels, {rank}}}};
    return move_if(rank == order.limit, restraint_lifted(order, rank));
}

}  // namespace

bool is_repriced_repeatedly(const Order& order, const Rulebook& rules) {
    const bool managed =
        order.type == OrderType::market_maker_peg || (order.peg() != Peg::none && order.peg() != Peg::fixed_midpoint);
    return !rules.by_protocol(rules.protocols.reprice_once, order.via) || managed ||
           has_discretion(order.attributes()) || order.attributes().show > 0;
}

std::int64_t update_cap(const Order& order, const Rulebook& rules) {
    const bool follows_own_side = order.peg() == Peg::primary || order.type == OrderType::market_maker_peg;
    return follows_own_side ? rules.max_peg_updates : rules.max_updates;
}

Verdict reprice_verdict(const Order& order, Price rank, Price shown, const Context& now) {
    const Side side = order.side;
    const Pricing working = working_price(order, own_price(order, now), now);
    if (order.state().waiting == Waiting::for_price) return move_if(exists(working.price));
    if (!exists(working.price)) return move_if(true);
    if (order.state().waiting == Waiting::for_quote) return verdict_between_levels(order, rank, working.price, now);

    if (order.peg() == Peg::fixed_midpoint) {
        if (const Refusal ending = fixed_midpoint_ends(order, now)) return {Action::cancel, ending};
    }
    if (!is_repriced_repeatedly(order, now.rules)) return verdict_if_priced_once(order, rank, now);
    if (exists(collar_breach(order, working.price, now).price)) return move_if(true);
    if (const Price quote = now.market.route_target(side);
        order.routable && order.attributes().route == Route::stgy && reaches(side, rank, quote)) {
        return move_if(true, {Cause::rerouted, {quote}});
    }

    const Placement due = slide(order, working.price, now);
    if (due.rank == rank && due.shown == shown) return {};
    const bool advances = through(side, due.rank, rank) || (due.rank == rank && through(side, due.shown, shown));
    if (advances) return move_if(true, restraint_lifted(order, rank));
    // A displayed order keeps its price when an away quote locks or crosses it, unless it is pegged.
    return move_if(order.hidden || order.follows_market() || through(side, rank, now.market.band[side]));
}

Signals signals_of(Reference reference, Side side) {
    switch (reference) {
        case Reference::own_side: return bit(Signal::nbbo, side);
        case Reference::own_side_away: return bit(Signal::away, side);
        case Reference::far_side: return bit(Signal::nbbo, opposite(side));
        case Reference::midpoint: break;
    }
    return both(Signal::midpoint);
}

Signals changes_between(const MarketView& before, const MarketView& after) {
    Signals changed = 0;
    const auto note = [&](bool differs, Signals signals) { changed |= differs ? signals : Signals{0}; };
    for (const Side side : both_sides) {
        note(before.nbbo[side] != after.nbbo[side], bit(Signal::nbbo, side));
        note(before.away[side] != after.away[side], bit(Signal::away, side));
        note(before.live[side] != after.live[side], bit(Signal::live, side));
        note(before.band[side] != after.band[side], bit(Signal::band, side));
        note(before.maker_reference[side] != after.maker_reference[side], bit(Signal::maker_reference, side));
    }
    note(midpoint_state(before) != midpoint_state(after), both(Signal::midpoint));
    note(before.short_sale_floor != after.short_sale_floor, both(Signal::short_sale_floor));
    note(before.protects != after.protects, both(Signal::live));
    note(before.maker_quotes_wide != after.maker_quotes_wide, both(Signal::maker_reference));
    return changed;
}

Sensitivity sensitivity_of(const Order& order, const Context& now) {
    const Side side = order.side;
    const OrderState& state = order.state();
    const bool pegged = order.peg() != Peg::none;
    const Signals restraints = bit(Signal::live, opposite(side)) | bit(Signal::band, side);
    Signals signals = 0;
    const auto add = [&](bool applies, Signals more) { signals |= applies ? more : Signals{0}; };

    // A peg can come to be held back without moving, when its own price passes the band or quote that it rests at.
    add(state.restraint != Restraint::none || (order.follows_market() && own_price(order, now).price != state.rank),
        restraints);
    add(state.unmatched, restraints);
    add(state.waiting == Waiting::for_quote, restraints | both(Signal::nbbo) | both(Signal::band));
    add(state.attributes.route == Route::stgy, both(Signal::band));
    add(order.marking == Marking::short_sale, both(Signal::short_sale_floor));
    add(order.type == OrderType::market_maker_peg, bit(Signal::maker_reference, side));
    add(has_discretion(state.attributes), bit(Signal::band, side));
    if (const Peg peg = state.attributes.discretion_peg; peg != Peg::none) {
        signals |= signals_of(reference_for(peg), side);
    }
    add(has_collar(order, now.rules) && !exists(state.collar_reference), bit(Signal::nbbo, opposite(side)));
    if (!pegged) return {signals};

    const Reference reference = reference_of(order, now.rules);
    if (signals == 0 && exists(order.limit) && state.rank == order.limit && state.waiting == Waiting::no) {
        const Price threshold =
            reference == Reference::midpoint ? 2 * order.limit : improved(side, order.limit, -state.attributes.offset);
        const Price followed = reference_price(reference, side, now);
        // A sell whose offset takes it to zero or below has no price, so passing the limit is not the only way out.
        const bool can_lose_price = side == Side::sell && state.attributes.offset > 0;
        if (exists(followed) && reaches(side, followed, threshold) && !can_lose_price) return {0, threshold, reference};
    }
    return {static_cast<Signals>(signals | signals_of(reference, side)), no_price, reference, signals == 0};
}

}  // namespace venuesim

#include "orders/decisions/reprice_verdict.hpp"

#include "orders/decisions/pricing.hpp"
#include "orders/decisions/sliding.hpp"

namespace venuesim {
namespace {

Verdict move_if(bool due, const Motive& motive = {}) {
    return {due ? Verdict::Action::move : Verdict::Action::stay, motive};
}
Verdict cancel_for(const Refusal& ending) { return {.action = Verdict::Action::cancel, .ending = ending}; }

Verdict reroute(Price quote) { return move_if(true, {Motive::Kind::reroute, {Cause::rerouted, {quote}}}); }

Motive restraint_lifted(const Order& order, Price rank) { return {.why = {order.state().once_free, {rank}}}; }

bool awaits_unlock(const Order& order) {
    return order.state().restraint == Restraint::away_quote && order.attributes().on_unlock != OnUnlock::stay;
}

Verdict verdict_between_levels(const Order& order, Price rank, Price limit, const Context& now) {
    const Price quote = now.market.nbbo[opposite(order.side)];
    const bool refreshed = order.routable && reaches(order.side, rank, now.market.route_target(order.side));
    if (quote != order.state().exhausted_quote || refreshed) return move_if(true);
    return move_if(slide(order, level_price(order, quote, limit, now), now).rank != rank);
}

/// A reserve changes only how such an order is treated at the band.
bool follows_band_back(const Order& order) {
    return order.is(Trait::follows_bands) && order.state().restraint == Restraint::band;
}

/// Does it rank at or below the NBB with shares that Rule 201 does not let trade there?
bool is_restricted(const Order& order, Price rank, Price shown, const Context& now) {
    return (shown != rank || order.state().shown_at_bid) && reaches(Side::sell, rank, short_sale_floor(order, now));
}

// PHLX 3100: such an order is repriced to the band on entry only.
Verdict verdict_if_priced_once(const Order& order, Price rank, Price shown, const Context& now) {
    const Side side = order.side;
    const Price quote = now.market.barrier(side);
    if (const Price band = now.market.band[side]; through(side, rank, band)) {
        return order.is(Trait::follows_bands) ? move_if(true)
                                              : cancel_for({Reason::luld, {Cause::band_cancels, {rank, band}}});
    }
    if (const Price away = now.market.route_target(side); routes_again(order) && reaches(side, rank, away))
        return reroute(away);
    if (order.hidden && through(side, rank, quote))
        return cancel_for({Reason::no_peg_price, {Cause::hidden_crossed, {rank, quote}}});
    if (is_restricted(order, rank, shown, now)) return move_if(true);
    if (!awaits_unlock(order) && !follows_band_back(order)) return {};
    const Placement free = slide(order, working_price(order, own_price(order, now), now).price, now);
    const bool unlocked = through(side, free.rank, rank) || (!order.hidden && through(side, free.shown, shown));
    if (!unlocked || follows_band_back(order)) return move_if(unlocked, restraint_lifted(order, rank));
    if (order.attributes().on_unlock == OnUnlock::cancel)
        return cancel_for({Reason::unlocked, {Cause::unlock_cancels, {rank}}});
    return move_if(rank == order.limit, restraint_lifted(order, rank));
}

/// Neither a band nor Rule 201 lets it.
bool stands_still(const Order& order, Price rank, Price shown, const Context& now) {
    const auto hook = first_hook(acting_on(order), &Hooks::stands_still);
    return hook != nullptr && order.state().waiting == Waiting::no && hook(order, now) &&
           !through(order.side, rank, now.market.band[order.side]) && !is_restricted(order, rank, shown, now);
}

/// Might it advance when a quote, a band or the short sale restriction gives way?
bool is_held_back(const Order& order, const Context& now) {
    const OrderState& state = order.state();
    if (state.unmatched || state.waiting == Waiting::for_quote) return true;
    if (is_priced_once(order, now.rules)) return awaits_unlock(order) || follows_band_back(order);
    // A peg can come to be held back without moving, when its own price passes the band or quote that it rests at.
    return state.restraint != Restraint::none ||
           (order.is(Trait::follows_market) && own_price(order, now).price != state.rank);
}

/// What can push back an order that rests where it wants to be.
void add_tripwires(const Order& order, const Context& now, Sensitivity& sensitivity) {
    const std::int64_t rank = aggression(order.side, order.state().rank);
    const bool gives_way = order.hidden || order.is(Trait::follows_market);
    if (gives_way && now.rules.protected_quotes)
        sensitivity.tripwires.push_back({{Gauge::Kind::barrier}, order.hidden ? rank - 1 : rank});
    const OrderState& state = order.state();
    if (order.marking == Marking::short_sale && order.has(Feature::reserve)) {
        sensitivity.signals |= on_both(Signal::short_sale_floor);  // Its reserve moves both ways.
    } else if (order.marking == Marking::short_sale && (gives_way || state.shown != state.rank || state.shown_at_bid)) {
        sensitivity.tripwires.push_back({{Gauge::Kind::short_sale_floor}, rank});
    }
    if (routes_again(order)) sensitivity.tripwires.push_back({{Gauge::Kind::route_target}, rank});
}

}  // namespace

Verdict reprice_verdict(const Order& order, Price rank, Price shown, const Context& now) {
    const Side side = order.side;
    const Pricing working = working_price(order, own_price(order, now), now);
    if (stands_still(order, rank, shown, now)) return {};
    if (order.state().waiting == Waiting::for_price) return move_if(exists(working.price));
    if (!exists(working.price)) return move_if(true);
    if (order.state().waiting == Waiting::for_quote) return verdict_between_levels(order, rank, working.price, now);

    Refusal ending;
    for_each_hook(acting_on(order), &Hooks::must_end, [&](auto must_end) {
        if (!ending) ending = must_end(order, now);
    });
    if (ending) return cancel_for(ending);
    if (is_priced_once(order, now.rules)) return verdict_if_priced_once(order, rank, shown, now);
    if (const Cap cap = cap_on(order, working.price, now); cap.effect == Cap::Effect::ends && exists(cap.offending))
        return move_if(true);
    if (const Price quote = now.market.route_target(side); routes_again(order) && reaches(side, rank, quote))
        return reroute(quote);

    const Placement due = slide(order, working.price, now);
    if (due.rank == rank && due.shown == shown) return {};
    const bool advances = through(side, due.rank, rank) || (due.rank == rank && through(side, due.shown, shown));
    if (advances) return move_if(true, restraint_lifted(order, rank));
    // A displayed order keeps its price when an away quote locks or crosses it, unless it is pegged.
    if (order.hidden || order.is(Trait::follows_market) || through(side, rank, now.market.band[side]) ||
        is_restricted(order, rank, shown, now))
        return move_if(true);
    const Price quote = now.market.barrier(side);
    if (now.rules.sliding != Sliding::retreat || shown == rank || !reaches(side, shown, quote)) return {};
    return {Verdict::Action::rank_where_shown, {.why = {Cause::works_where_shown, {quote}}}};
}

Sensitivity sensitivity_of(const Order& order, const Context& now) {
    const Side side = order.side;
    const Waiting waiting = order.state().waiting;
    Sensitivity sensitivity;
    if (is_held_back(order, now)) {
        sensitivity.signals = on_side(Signal::live, opposite(side)) | on_side(Signal::band, side);
        if (waiting == Waiting::for_quote) sensitivity.signals |= on_both(Signal::nbbo);
        // A collar may be what keeps it from its own side's quote.
        if (waiting == Waiting::for_quote && order.is_market()) sensitivity.signals |= on_both(Signal::last_sale);
        if (waiting == Waiting::for_quote || routes_again(order)) sensitivity.signals |= on_both(Signal::band);
        if (order.marking == Marking::short_sale) sensitivity.signals |= on_both(Signal::short_sale_floor);
    } else if (waiting == Waiting::no) {
        add_tripwires(order, now, sensitivity);
    }
    for_each_hook(acting_on(order), &Hooks::wakes_on, [&](auto wakes_on) { wakes_on(order, now, sensitivity); });
    return sensitivity;
}

}  // namespace venuesim

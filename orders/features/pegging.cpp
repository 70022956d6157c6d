#include "orders/features/pegging.hpp"

#include <array>

namespace venuesim {
namespace {

Pricing without_a_peg_price(const Order& order, const Context& now) {
    const Peg peg = order.peg();
    const bool stands_at_limit = peg == Peg::market || (peg == Peg::primary && order.hidden);
    if (order.routable && stands_at_limit && exists(order.limit)) {
        return {order.limit, {Cause::peg_falls_back, {order.limit}}};
    }
    const Cause cause = peg == Peg::fixed_midpoint ? Cause::fixed_no_midpoint : Cause::peg_unpriced;
    return {no_price, {cause, {now.market.nbbo[Side::buy], now.market.nbbo[Side::sell]}}};
}

Margin collar_margin(const Rulebook& rules) { return {rules.peg_collar_percent, rules.peg_collar_floor}; }

}  // namespace

// Where this venue is not alone at the NBB, the best away bid is the NBB. So a displayed primary peg
// that must not follow itself can always follow the away bid.
Reference reference_of(const Order& order, const Rulebook& rules) {
    const Reference reference = reference_for(order.peg());
    const bool ignores_own_book = !order.hidden || rules.peg_style == PegStyle::passive;
    return reference == Reference::own_side && ignores_own_book ? Reference::own_side_away : reference;
}

Pricing pegged_price(const Order& order, const Context& now) {
    const Reference reference = reference_of(order, now.rules);
    const Price pegged = follow(reference, order.attributes().offset, order.side, now);
    if (pegged <= 0) return without_a_peg_price(order, now);

    const Price price = capped(order.side, pegged, order.limit);
    if (price > now.rules.price_limit) return without_a_peg_price(order, now);
    if (order.type == OrderType::midpoint_post_only && price <= dollar) {
        return {no_price, {Cause::midpoint_too_low, {price}}};
    }
    if (price != pegged) return {price, {Cause::peg_at_limit, {pegged, order.limit}}};
    return {price, how_pegged(reference, order.attributes().offset, order.side, price, now)};
}

Refusal cannot_wait(const Order& order, const Pricing& unpriced) {
    const bool can_wait =
        order.peg() != Peg::none && order.peg() != Peg::fixed_midpoint && !order.routable && !is_immediate(order.tif);
    return can_wait ? Refusal{} : Refusal{Reason::no_peg_price, unpriced.why};
}

Refusal fixed_midpoint_ends(const Order& order, const Context& now) {
    const Side side = order.side;
    const Price midpoint = reference_price(Reference::midpoint, side, now);
    if (!exists(midpoint)) return {Reason::no_peg_price, without_a_peg_price(order, now).why};

    const Price on_entry = order.state().entry_midpoint;
    if (exists(order.limit) && reaches(side, on_entry, 2 * order.limit)) {
        if (reaches(side, midpoint, 2 * order.limit)) return {};
        return {Reason::midpoint_moved, {Cause::fixed_passed, {order.limit, halve(side, midpoint)}}};
    }
    if (midpoint == on_entry) return {};
    return {Reason::midpoint_moved, {Cause::fixed_moved, {halve(side, on_entry), halve(side, midpoint)}}};
}

Price discretion_price(const Order& order, Price price, const Context& now) {
    const Attributes& with = order.attributes();
    Price far_end = with.discretion;
    if (with.discretion_peg != Peg::none) {
        far_end = follow(reference_for(with.discretion_peg), with.discretion_offset, order.side, now);
    } else if (with.discretion_offset != 0) {
        far_end = improved(order.side, price, with.discretion_offset);
    }
    if (far_end <= 0) return no_price;
    return capped(order.side, capped(order.side, far_end, with.discretion), now.market.band[order.side]);
}

bool has_collar(const Order& order, const Rulebook& rules) {
    return rules.peg_collar && (order.peg() != Peg::none || order.attributes().discretion_peg != Peg::none);
}

// NBO 10.05 gives 10.5525. Footnote 16 of the filing misprints that as 10.525.
Price collar_price(const Order& order, const Rulebook& rules) {
    const Price reference = order.state().collar_reference;
    return exists(reference) ? improved(order.side, reference, collar_margin(rules).of(reference)) : no_price;
}

Pricing collar_breach(const Order& order, Price price, const Context& now) {
    const Price collar = collar_price(order, now.rules);
    if (!exists(collar)) return {};
    const Price reference = order.state().collar_reference;
    const std::array facts{collar, reference, collar_margin(now.rules).fact(reference)};
    if (order.peg() != Peg::none && through(order.side, price, collar)) {
        return {price, {order.routable ? Cause::collar_rest : Cause::collar_whole, facts}};
    }
    const Price far_end = discretion_price(order, price, now);
    if (exists(far_end) && through(order.side, far_end, collar)) return {far_end, {Cause::collar_discretion, facts}};
    return {};
}

void fix_collar(Order& order, const Context& now) {
    if (has_collar(order, now.rules) && !exists(order.state().collar_reference)) {
        order.extra->collar_reference = now.market.nbbo[opposite(order.side)];
    }
}

}  // namespace venuesim

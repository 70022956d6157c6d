#include "orders/state/sensitivity.hpp"

#include <limits>
#include <utility>

namespace venuesim {
namespace {

/// All that decides whether there is a midpoint, and where. A spread that widens evenly leaves it alone.
std::pair<Price, bool> midpoint_state(const MarketView& market) {
    if (!market.two_sided() || market.crossed()) return {no_price, false};
    return {market.nbbo[Side::buy] + market.nbbo[Side::sell], market.locked()};
}

}  // namespace

Signals changes_between(const MarketView& before, const MarketView& after) {
    Signals changed = 0;
    const auto note = [&](bool differs, Signals signals) { changed |= differs ? signals : Signals{0}; };
    for (const Side side : both_sides) {
        note(before.nbbo[side] != after.nbbo[side], on_side(Signal::nbbo, side));
        note(before.away[side] != after.away[side], on_side(Signal::away, side));
        note(before.live[side] != after.live[side], on_side(Signal::live, side));
        note(before.band[side] != after.band[side], on_side(Signal::band, side));
        note(before.maker_reference[side] != after.maker_reference[side], on_side(Signal::maker_reference, side));
    }
    note(midpoint_state(before) != midpoint_state(after), on_both(Signal::midpoint));
    note(before.short_sale_floor != after.short_sale_floor, on_both(Signal::short_sale_floor));
    note(before.protects != after.protects, on_both(Signal::live));
    note(before.maker_quotes_wide != after.maker_quotes_wide, on_both(Signal::width));
    return changed;
}

std::int64_t Gauge::read(Side side, const Context& now) const {
    constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
    constexpr std::int64_t highest = std::numeric_limits<std::int64_t>::max();
    const auto reading = [&](Price price, std::int64_t if_missing) {
        return exists(price) ? aggression(side, price) : if_missing;
    };
    const MarketView& market = now.market;
    switch (kind) {
        case Kind::barrier: return reading(market.barrier(side), highest);
        case Kind::route_target: return reading(market.route_target(side), highest);
        case Kind::short_sale_floor: return reading(market.short_sale_floor, highest);
        case Kind::maker_reference: return reading(market.maker_reference[side], lowest);
        case Kind::maker_retreat: return -reading(market.maker_reference[side], highest);
        case Kind::reference: return reading(reference_price(reference, side, now), lowest);
        case Kind::headroom: break;
    }
    const Price followed = reference_price(reference, side, now);
    if (!exists(followed) || !exists(market.barrier(side))) return highest;
    return aggression(side, market.barrier(side) - followed);
}

}  // namespace venuesim

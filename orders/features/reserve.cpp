#include "orders/features/reserve.hpp"

#include <algorithm>

namespace venuesim {
namespace {

/// Displayed sizes are multiples of this.
Quantity display_unit(const Rulebook& rules, const Listing& listing) {
    return rules.odd_lot_display == OddLotDisplay::allow ? 1 : listing.lot;
}

bool is_odd_lot(Quantity show, const Rulebook& rules, const Listing& listing) {
    return show > 0 && show < display_unit(rules, listing);
}

}  // namespace

// PHLX 3301B(h): show=50 is rejected on OUCH, and displays the whole order on RASH and FIX.
Refusal check_display_size(const NewOrder& order, const Rulebook& rules, const Listing& listing) {
    const Quantity show = attributes_of(order).show;
    const bool strict = rules.odd_lot_display == OddLotDisplay::reject || order.via == Protocol::ouch;
    if (!strict || !is_odd_lot(show, rules, listing)) return {};
    return {Reason::odd_lot_display, {Cause::odd_lot_refused, {show, listing.lot}}};
}

Why display_size_note(const Order& order, const Rulebook& rules, const Listing& listing) {
    const Quantity show = order.attributes().show;
    if (order.hidden || !is_odd_lot(show, rules, listing)) return {};
    return {Cause::odd_lot_shows_all, {show, listing.lot}};
}

// show=1000 show-range=200 gives 800 to 1,200, in round lots.
Quantity next_slice(const Order& order, Quantity available, const Rulebook& rules, const Listing& listing,
                    Random& random) {
    const Quantity unit = display_unit(rules, listing);
    Quantity units = order.attributes().show / unit;
    if (units == 0) return available;
    if (const Quantity range = order.attributes().show_range / unit; range > 0) {
        const Quantity top = rules.random_reserve_top == RandomTop::symmetric ? range : range - 1;
        units = std::max<Quantity>(units + random.between(-range, top), 1);
    }
    return std::min(units * unit, available);
}

Why refill_due(Quantity displayed, const Rulebook& rules, const Listing& listing) {
    if (rules.refill == Refill::when_empty) return {displayed == 0 ? Cause::refill_when_empty : Cause::none};
    return {displayed < listing.lot ? Cause::refill_below_lot : Cause::none, {displayed, listing.lot}};
}

}  // namespace venuesim

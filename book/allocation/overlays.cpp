#include "book/allocation/overlays.hpp"

namespace venuesim {
namespace {

using Place = std::vector<std::size_t>::iterator;

/// Gives one waiting claim the larger of `guaranteed` and its ordinary share, and whatever the others cannot take.
void favour(Fill& fill, Place place, Quantity guaranteed, Cause cause, const AllocationRules& rules) {
    const std::size_t claim = *place;
    const Quantity size = fill.claims[claim].qty;
    const Quantity all = fill.total_of(fill.waiting);
    const Quantity ordinary = rules.allocation.base == Allocation::Base::time
                                  ? fill.left - fill.total_of({fill.waiting.begin(), place})
                                  : fill.left * size / (all * rules.lot) * rules.lot;
    fill.waiting.erase(place);
    fill.grant(claim, std::max({guaranteed, ordinary, fill.left - (all - size)}), {cause, {size, fill.left}});
}

}  // namespace

void serve_customers(Fill& fill) {
    fill.serve_first([](const Claim& claim) { return claim.role == Role::customer; }, {Cause::customer_first});
}

// Cboe 5.32: 50%, 40% or 30% against one, two or more others, and all of an order of five or fewer.
void entitle_lead_market_maker(Fill& fill, Quantity wanted, const AllocationRules& rules) {
    const auto lead =
        std::ranges::find(fill.waiting, Role::dmm, [&](std::size_t claim) { return fill.claims[claim].role; });
    if (lead == fill.waiting.end()) return;
    const std::size_t others = fill.waiting.size() - 1;
    const Quantity share = others <= 1 ? 50 : others == 2 ? 40 : 30;
    favour(fill, lead, wanted <= 5 ? fill.left : fill.left * share / 100, Cause::entitlement, rules);
}

// PHLX 3307: of 1,000 shares the setter gets 400, and the other 600 go pro rata.
void guarantee_price_setter(Fill& fill, const AllocationRules& rules) {
    const auto setter = std::ranges::find_if(fill.waiting, [&](std::size_t claim) {
        return fill.claims[claim].set_price && fill.claims[claim].qty >= rules.lot;
    });
    if (setter == fill.waiting.end()) return;
    const Quantity lots = fill.left * 40 / 100 / rules.lot;
    // Where plain pro rata does at least as well, the setter stays in it and can have a spare lot too.
    if (lots == 0 || fill.claims[*setter].qty * 100 > fill.total_of(fill.waiting) * 40) return;
    favour(fill, setter, lots * rules.lot, Cause::setter_share, rules);
}

}  // namespace venuesim

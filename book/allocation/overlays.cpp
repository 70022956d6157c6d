#include "book/allocation/overlays.hpp"

namespace venuesim {
namespace {

constexpr Quantity small_order = 5;

/// Gives the `chosen` waiting claims, as one, the larger of `guaranteed` and their ordinary share, and whatever the
/// others cannot take. They fill in time order.
template <class Chosen>
void favour(Fill& fill, Chosen chosen, Quantity guaranteed, Cause cause, const AllocationRules& rules) {
    Quantity size = 0;
    Quantity all = 0;
    Quantity by_time = 0;
    for (const std::size_t claim : fill.waiting) {
        const Quantity qty = fill.claims[claim].qty;
        if (chosen(fill.claims[claim])) {
            size += qty;
            by_time += std::clamp<Quantity>(fill.left - all, 0, qty);
        }
        all += qty;
    }
    const Quantity ordinary =
        rules.allocation.base == Allocation::Base::time ? by_time : fill.left * size / (all * rules.lot) * rules.lot;
    const Why why{cause, {size, fill.left}};
    const Quantity for_others =
        fill.left - std::min(fill.left, std::max({guaranteed, ordinary, fill.left - (all - size)}));
    fill.left -= for_others;
    fill.serve_first(chosen, why);
    fill.left += for_others;
}

}  // namespace

void serve_customers(Fill& fill) {
    fill.serve_first([](const Claim& claim) { return claim.role == Role::customer; }, {Cause::customer_first});
}

// Cboe 5.32: 50%, 40% or 30% against one, two or more others, but at least one contract; and all of a small order.
void entitle_lead_market_maker(Fill& fill, const AllocationRules& rules) {
    const auto is_lead = [](const Claim& claim) { return claim.role == Role::dmm; };
    const auto others =
        std::ranges::count_if(fill.waiting, [&](std::size_t claim) { return !is_lead(fill.claims[claim]); });
    if (others == std::ssize(fill.waiting)) return;
    const Quantity share = others <= 1 ? 50 : others == 2 ? 40 : 30;
    if (rules.order_size > 0 && rules.order_size <= small_order)
        return fill.serve_first(is_lead, {Cause::small_order, {small_order}});
    favour(fill, is_lead, std::max<Quantity>(fill.left * share / 100, 1), Cause::entitlement, rules);
}

// PHLX 3307: of 1,000 shares the setter gets 400, and the other 600 go pro rata.
void guarantee_price_setter(Fill& fill, const AllocationRules& rules) {
    const auto setter = std::ranges::find_if(fill.waiting, [&](std::size_t claim) {
        return fill.claims[claim].set_price && fill.claims[claim].qty >= rules.lot;
    });
    if (setter == fill.waiting.end()) return;
    const Quantity lots = fill.left * 40 / 100 / rules.lot;
    // Where plain pro rata does at least as well, the setter stays in it and can have a spare lot too.
    Quantity in_pro_rata = 0;
    for (const std::size_t claim : fill.waiting)
        in_pro_rata += fill.claims[claim].qty >= rules.lot ? fill.claims[claim].qty : 0;
    if (lots == 0 || fill.claims[*setter].qty * 100 > in_pro_rata * 40) return;
    const Claim* chosen = &fill.claims[*setter];
    favour(fill, [&](const Claim& claim) { return &claim == chosen; }, lots * rules.lot, Cause::setter_share, rules);
}

}  // namespace venuesim

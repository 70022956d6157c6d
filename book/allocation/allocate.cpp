#include "book/allocation/allocate.hpp"

#include <numeric>

#include "book/allocation/overlays.hpp"
#include "book/allocation/parity.hpp"
#include "book/allocation/pro_rata.hpp"

namespace venuesim {

std::span<const Grant> allocate(std::span<const Claim> claims, Quantity wanted, const AllocationRules& rules,
                                Wheel& wheel) {
    thread_local Fill kept;  // Only its memory carries over from one call to the next.
    Fill& fill = kept;
    fill.claims = claims;
    fill.left = wanted;
    fill.grants.clear();
    fill.waiting.resize(claims.size());
    std::iota(fill.waiting.begin(), fill.waiting.end(), 0);

    if (rules.allocation.customers_first) serve_customers(fill);
    if (rules.allocation.entitlement) entitle_lead_market_maker(fill, rules);
    switch (rules.allocation.base) {
        case Allocation::Base::time: fill.grant_in_turn(fill.waiting, {}); break;
        case Allocation::Base::price_setter: guarantee_price_setter(fill, rules); [[fallthrough]];
        case Allocation::Base::pro_rata: share_pro_rata(fill, rules); break;
        case Allocation::Base::parity: share_on_parity(fill, rules.lot, wheel); break;
    }
    return fill.grants;
}

}  // namespace venuesim

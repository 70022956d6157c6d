#include "orders/decisions/sliding.hpp"

namespace venuesim {

Refusal settle_placement(const Order& order, Placement& placement, const FarSide& far, const Context& now) {
    Refusal refusal;
    for_each_hook(acting_on(order), &Hooks::place, [&](auto place) {
        if (!refusal) refusal = place(order, placement, far, now);
    });
    if (refusal || placement.obstacle == Placement::Obstacle::none) return refusal;
    const Price outermost = exists(placement.shown) ? placement.shown : placement.rank;
    if (outermost >= 1 && outermost <= now.rules.price_limit) return {};
    return {Reason::would_lock, {Cause::nowhere_to_slide, {placement.obstacle_price}}};
}

}  // namespace venuesim

// The orders of one queue, as claims on a fill that is shared out among them.
#pragma once

#include <span>

#include "engine/matching/taker.hpp"

namespace venuesim {

/// Is the fill shared out among the slices of this tier and price? Orders with conditions make it go by time.
inline bool is_shared_out(const Instrument& instrument, const Taker& taker, Slice& slice) {
    return instrument.notes_setters && !taker.order.is(Trait::takes_each_alone) && slice.tier != Tier::market &&
           !slice.level->has_conditional(slice.tier);
}

/// An order's own capacity decides whether it is a Priority Customer's.
inline Role role_in_allocation(const Order& order, Role of_firm) {
    if (order.capacity == Capacity::by_role) return of_firm;
    if (order.capacity == Capacity::customer) return Role::customer;
    if (order.capacity == Capacity::market_maker && (of_firm == Role::none || of_firm == Role::customer))
        return Role::market_maker;
    return of_firm == Role::customer ? Role::none : of_firm;
}

/// Has the slice set its price, and not lost that standing since?
bool is_setter(const Instrument& instrument, Slice& slice);

/// The claims of `first` and of the slices behind it in its queue, which `core.claimants` then lists in the same order.
/// It may leave out those that `wanted` shares cannot reach.
std::span<const Claim> gather_claims(Core& core, const Instrument& instrument, const Taker& taker, Slice& first,
                                     Quantity wanted);

/// The wheel at the price of `slice`. It lasts until the next call.
Wheel& wheel_at(Core& core, Instrument& instrument, Slice& slice);

inline AllocationRules allocation_rules(const Core& core, const Instrument& instrument, const Order& taker,
                                        const Slice& first) {
    Allocation allocation = instrument.listing.allocation;
    allocation.entitlement = allocation.entitlement && first.tier == Tier::displayed;  // A reserve earns none.
    return {allocation, core.rules.pro_rata_rounding, instrument.listing.lot,
            taker.open + taker.filled + taker.state().away};
}

}  // namespace venuesim

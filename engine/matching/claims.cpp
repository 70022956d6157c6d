#include "engine/matching/claims.hpp"

#include "engine/matching/maker_quotes.hpp"
#include "engine/state/wheels.hpp"

namespace venuesim {
namespace {

/// Each step along a queue waits for memory, so this walks in from both ends at once.
void list_all(Core& core, Queue::iterator front, Queue::iterator back) {
    std::vector<Slice*>& from_back = core.later_claimants;
    from_back.clear();
    while (front != back) {
        core.claimants.push_back(&*front++);
        if (front != back) from_back.push_back(&*--back);
    }
    core.claimants.insert(core.claimants.end(), from_back.rbegin(), from_back.rend());
}

void list_first_shares(Core& core, Queue::iterator next, const Queue::iterator& end, Quantity shares) {
    for (; next != end && shares > 0; ++next) {
        core.claimants.push_back(&*next);
        shares -= next->qty;
    }
}

}  // namespace

bool is_setter(const Instrument& instrument, Slice& slice) {
    const LiveOrder& order = owner_of(slice);
    const bool stands_alone = slice.marks.is_display_of_reserve && is_on_parity(instrument);
    const bool set_price = stands_alone ? static_cast<DisplaySlice&>(slice).set_price : order.set_price;
    return set_price && slice.tier == Tier::displayed &&
           (stands_alone ? sequence_of(slice) : order.sequence()) >= instrument.allocation[order.side].setters_from;
}

std::span<const Claim> gather_claims(Core& core, const Instrument& instrument, const Taker& taker, Slice& first,
                                     Quantity wanted) {
    std::vector<Slice*>& slices = core.claimants;
    slices.clear();
    const Listing& listing = instrument.listing;
    const auto end = first.level->queue(first.tier).end();
    // The book alone goes by time after the setter, and less than a lot can be ahead of a setter.
    if (is_on_parity(instrument) && !core.has_own_seats && !listing.allocation.customers_first) {
        list_first_shares(core, Queue::s_iterator_to(first), end, wanted + listing.lot);
    } else {
        list_all(core, Queue::s_iterator_to(first), end);
    }
    if (unlikely(taker.spares_makers))
        std::erase_if(slices, [&](Slice* slice) { return is_other_maker(core, owner_of(*slice), taker.order.firm); });

    if (core.claims.size() < slices.size()) core.claims.resize(2 * slices.size());
    const std::span claims = std::span(core.claims).first(slices.size());
    for (std::size_t place = 0; place < claims.size(); ++place) claims[place].qty = slices[place]->qty;
    if (listing.allocation.is_by_size()) return claims;
    for (std::size_t place = 0; place < claims.size(); ++place) {
        const LiveOrder& maker = owner_of(*slices[place]);
        claims[place] = {claims[place].qty, role_in_allocation(maker, core.firm(maker.firm).role), maker.firm,
                         is_setter(instrument, *slices[place])};
    }
    return claims;
}

Wheel& wheel_at(Core& core, Instrument& instrument, Slice& slice) {
    if (!core.has_own_seats || !is_on_parity(instrument)) return core.book_wheel;
    return instrument.allocation[owner_of(slice).side].wheels[slice.level->price];
}

}  // namespace venuesim

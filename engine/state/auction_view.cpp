#include "engine/state/auction_view.hpp"

#include <limits>

#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

/// An auction has no price setter, and its wheel starts with the oldest order.
std::vector<Interest> share_by_allocation(const std::vector<Interest>& queue, Quantity volume, const Listing& listing,
                                          const Rulebook& rules) {
    std::vector<Claim> claims;
    claims.reserve(queue.size());
    for (const Interest& each : queue) claims.push_back({each.qty, each.role, each.order->firm});
    Wheel wheel = std::numeric_limits<Wheel>::max();
    std::vector<Interest> shares;
    for (const Grant& grant :
         allocate(claims, volume, {listing.allocation, rules.pro_rata_rounding, listing.lot}, wheel)) {
        shares.emplace_back(queue[grant.claim]).qty = grant.qty;
    }
    return shares;
}

}  // namespace

AuctionView auction_view(const Core& core, const Instrument& instrument, Cross auction) {
    const auto best_shown = [&](Side side) { return instrument.book[side].best_shown(instrument.listing.lot); };
    return {.auction = auction,
            .rules = core.rules,
            .listing = instrument.listing,
            .now = core.now,
            .halted = instrument.halted,
            .quote = {{best_shown(Side::buy), best_shown(Side::sell)}},
            .nbbo = view_of(core, instrument).nbbo,
            .last_sale = instrument.last_sale,
            .last_trade = instrument.last_trade,
            .last_trade_at = instrument.last_trade_at,
            .published = auction == Cross::halt ? Published{} : instrument.published.at(index(auction)),
            .share = share_by_allocation};
}

}  // namespace venuesim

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

bool is_a_quote(const Core& core, const Order& order) {
    const auto found = core.bulk_orders.find({order.firm, order.port, order.symbol, order.side});
    return found != core.bulk_orders.end() && found->second == order.id;
}

BySide<Price> composite_of(const Core& core, const Instrument& instrument) {
    BySide<Price> best{{instrument.away.best(Side::buy), instrument.away.best(Side::sell)}};
    const auto consider = [&](const Order& order) {
        const Price limit = limit_in_force(order);
        if (best_of(order.side, best[order.side], limit) != best[order.side] && is_a_quote(core, order))
            best[order.side] = limit;
    };
    for (const Tracking& waiting : instrument.for_open) consider(*waiting.order);
    for (const BookSide& book : instrument.book.values) {
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) consider(owner_of(*slice));
    }
    return best;
}

}  // namespace

AuctionView auction_view_with_composite(const Core& core, const Instrument& instrument, Cross auction) {
    AuctionView view = auction_view(core, instrument, auction);
    if (method_of(auction, core.rules).delay != nullptr) view.composite = composite_of(core, instrument);
    return view;
}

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

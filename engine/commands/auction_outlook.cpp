#include "engine/commands/auction_outlook.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <set>

#include "engine/auctions/gathering.hpp"
#include "engine/auctions/imbalance.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

/// Has the auction's own method match those who accept the price, as if each had named just that price.
AuctionOutlook::AtPrice rehearse_at(Price price, const Gathering& gathering) {
    AuctionOutlook::AtPrice row{price};
    Interests pinned{};
    for (const Side side : both_sides) {
        for (const Interest& each : gathering.interest[side]) {
            if (!reaches(side, each.price, price)) continue;
            pinned[side].emplace_back(each).price = price;
            row.willing[side] += each.qty;
        }
    }
    const Clearing clearing = gathering.method.price(pinned, gathering.view);
    row.volume = clearing.price == price ? clearing.volume : 0;
    return row;
}

/// The prices at which the orders take part, and the auction's own, nearest to that first.
std::vector<Price> prices_of_interest(const Gathering& gathering, Price chosen) {
    std::set<Price> named;
    if (exists(chosen)) named.insert(chosen);
    for (const Side side : both_sides) {
        for (const Interest& each : gathering.interest[side]) {
            if (each.price != any_price(side)) named.insert(each.price);
        }
    }
    std::vector<Price> prices(named.begin(), named.end());
    if (prices.empty()) return prices;
    const Price centre = exists(chosen) ? chosen : prices[prices.size() / 2];
    std::ranges::stable_sort(prices, {}, [&](Price price) { return std::abs(price - centre); });
    return prices;
}

void rehearse_auction(const Gathering& gathering, AuctionOutlook& outlook) {
    const Clearing clearing = gathering.method.price(gathering.interest, gathering.view);
    outlook.price = clearing.price;
    outlook.volume = clearing.volume;
    std::vector<Price> prices = prices_of_interest(gathering, clearing.price);
    const std::size_t room = gathering.slices.size() <= AuctionOutlook::most_orders ? AuctionOutlook::most_prices : 0;
    outlook.truncated = outlook.truncated || prices.size() > room;
    prices.resize(std::min(prices.size(), room));
    std::ranges::sort(prices, std::greater());
    outlook.prices.reserve(prices.size());
    for (const Price price : prices) {
        AuctionOutlook::AtPrice& row = outlook.prices.emplace_back(rehearse_at(price, gathering));
        if (price == clearing.price) row.volume = clearing.volume;
    }
}

}  // namespace

AuctionOutlook auction_outlook(const Venue& venue, SymbolId symbol, const OrderNamer& name_of) {
    Core& core = venue.core();
    const Instrument& instrument = core.instrument(symbol);
    AuctionOutlook outlook;
    for (const Cross auction : {auction_for(TimeInForce::open, core.rules, core.now), Cross::close}) {
        for (const Tracking& waiting : waitlist_of(instrument, auction)) {
            outlook.truncated = outlook.waiting.size() == AuctionOutlook::most_waiting;
            if (outlook.truncated) break;
            const LiveOrder& order = *waiting.order;
            outlook.waiting.push_back({name_of(order.id), order.side, order.open, order.limit, auction});
        }
    }
    outlook.coming = next_auction(core, instrument);
    if (outlook.coming) rehearse_auction(gather(core, instrument, *outlook.coming, BookExtent::whole), outlook);
    return outlook;
}

}  // namespace venuesim

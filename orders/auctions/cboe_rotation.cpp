#include "orders/auctions/cboe_rotation.hpp"

#include <algorithm>
#include <tuple>

namespace venuesim {
namespace {

/// For a buy the highest price at which the rotation may trade, and for a sell the lowest.
using Collar = BySide<Price>;

bool has_composite(const AuctionView& view) {
    return exists(view.composite[Side::buy]) && exists(view.composite[Side::sell]);
}

/// Twice the midpoint, which needs no rounding.
Price doubled_middle(const AuctionView& view) { return view.composite[Side::buy] + view.composite[Side::sell]; }

Price allowed_width(const AuctionView& view) {
    return view.rules.rotation.widths.at(view.composite[Side::buy]).of(view.composite[Side::buy]);
}

Price composite_midpoint(const AuctionView& view) { return has_composite(view) ? doubled_middle(view) / 2 : no_price; }

Price at_its_limit(const Interest& interest, const AuctionView& /*view*/) { return interest.price; }

Price best_interest(const Interests& interest, Side side) {
    Price best = no_price;
    for (const Interest& each : interest[side]) best = best_of(side, best, each.price);
    return best;
}

Delay why_it_queues(const Interests& interest, const AuctionView& view) {
    const Price best_buy = best_interest(interest, Side::buy);
    const bool can_trade = exists(best_buy) && reaches(Side::buy, best_buy, best_interest(interest, Side::sell));
    if (!has_composite(view)) return {can_trade ? Why{Cause::queues_without_composite} : Why{}};

    const Price bid = view.composite[Side::buy];
    const Price offer = view.composite[Side::sell];
    if (bid > offer) return {{Cause::queues_crossed, {bid, offer}}, false};
    const auto is_at_risk = [&](Side side) {
        return std::ranges::any_of(interest[side], [&](const Interest& each) {
            const bool is_a_makers = each.role == Role::market_maker || each.role == Role::dmm;
            return !is_a_makers && through(side, 2 * each.price, doubled_middle(view));
        });
    };
    const bool is_safe =
        offer - bid <= allowed_width(view) || (!can_trade && std::ranges::none_of(both_sides, is_at_risk));
    return {is_safe ? Why{} : Why{Cause::queues_too_wide, {bid, offer, allowed_width(view)}}};
}

Collar no_collar(const AuctionView& view) {
    const Ticks& ticks = view.listing.ticks;
    return {{ticks.round_passive(Side::buy, view.rules.price_limit), ticks.round_passive(Side::sell, 1)}};
}

Collar collar_of(const AuctionView& view) {
    Collar collar = no_collar(view);
    if (!has_composite(view)) return collar;
    const Ticks& ticks = view.listing.ticks;
    const Price highest = (doubled_middle(view) + allowed_width(view)) / 2;
    const Price lowest = std::max<Price>((doubled_middle(view) - allowed_width(view) + 1) / 2, 1);
    return {{ticks.round_passive(Side::buy, std::min(highest, collar[Side::buy])),
             ticks.round_passive(Side::sell, lowest)}};
}

/// Volume and imbalance change only at an order's price, so the best price is one of those, next to one, or at an end
/// of the collar or its middle.
std::vector<Price> candidate_prices(const Interests& interest, const Collar& collar, Price middle, const Ticks& ticks) {
    std::vector<Price> prices;
    const auto add_around = [&](Price price) {
        if (price < collar[Side::sell] || price > collar[Side::buy]) return;
        for (const Side side : both_sides) {
            prices.push_back(ticks.round_passive(side, price));
            prices.push_back(ticks.behind(side, price));
        }
    };
    for (const Price price : {middle, collar[Side::buy], collar[Side::sell]}) add_around(price);
    for (const Side side : both_sides) {
        for (const Interest& each : interest[side]) add_around(each.price);
    }
    std::erase_if(prices, [&](Price price) { return price < collar[Side::sell] || price > collar[Side::buy]; });
    std::ranges::sort(prices);
    prices.erase(std::unique(prices.begin(), prices.end()), prices.end());
    return prices;
}

std::vector<Interest> in_priority(std::vector<Interest> interest, Side side) {
    std::ranges::sort(interest, {}, [&](const Interest& each) {
        return std::tuple(-aggression(side, each.price), each.kind == Interest::Kind::hidden, each.sequence);
    });
    return interest;
}

/// Without a composite market, the middle of the prices that the orders name stands in for its midpoint.
Price doubled_reference(const Interests& interest, const AuctionView& view) {
    if (has_composite(view)) return doubled_middle(view);
    BySide<Price> ends = no_prices;
    for (const Side side : both_sides) {
        for (const Interest& each : interest[side]) {
            if (each.price == any_price(side)) continue;
            for (const Side end : both_sides) ends[end] = best_of(end, ends[end], each.price);
        }
    }
    return exists(ends[Side::buy]) ? ends[Side::buy] + ends[Side::sell] : no_price;
}

Clearing clear_within(const Interests& interest, const AuctionView& view, const Collar& collar) {
    const Clearing nothing{.why = {Cause::cross_empty, {fact(view.auction)}}};
    const Price doubled = doubled_reference(interest, view);
    if (!exists(doubled)) return nothing;
    BySide<Depth> depth;
    for (const Side side : both_sides) {
        for (const Interest& each : in_priority(interest[side], side)) depth[side].add(each);
    }

    const auto merit = [](const Clearing& each) { return std::pair(each.volume, -std::abs(each.imbalance)); };
    std::vector<Clearing> tied;  // From the lowest price up.
    for (const Price price : candidate_prices(interest, collar, doubled / 2, view.listing.ticks)) {
        const Quantity buys = depth[Side::buy].shares_reaching(Side::buy, price);
        const Quantity sells = depth[Side::sell].shares_reaching(Side::sell, price);
        const Clearing here{price, std::min(buys, sells), buys - sells};
        if (!tied.empty() && merit(here) > merit(tied.front())) tied.clear();
        if (tied.empty() || merit(here) == merit(tied.front())) tied.push_back(here);
    }
    if (tied.empty() || tied.front().volume == 0) return nothing;

    Clearing best =
        *std::ranges::min_element(tied, {}, [&](const Clearing& each) { return std::abs(2 * each.price - doubled); });
    if (tied.back().imbalance > 0) best = tied.back();
    if (tied.front().imbalance < 0) best = tied.front();
    best.why = {Cause::rotation_priced, {collar[Side::sell], collar[Side::buy]}};
    return best;
}

Clearing price_rotation(const Interests& interest, const AuctionView& view) {
    return clear_within(interest, view, collar_of(view));
}

Fills fill_rotation(const Interests& interest, const Clearing& clearing, const AuctionView& view) {
    Fills fills{.why = {Cause::rotation_trade, {fact(view.auction)}}};
    for (const Side side : both_sides) {
        const std::vector<Interest> queue = in_priority(interest[side], side);
        Quantity left = clearing.volume;
        for (auto first = queue.begin(); left > 0;) {
            const bool is_hidden = first->kind == Interest::Kind::hidden;
            const auto end = std::find_if(first, queue.end(), [&](const Interest& each) {
                return each.price != first->price || (each.kind == Interest::Kind::hidden) != is_hidden;
            });
            Listing listing = view.listing;
            listing.allocation.entitlement = listing.allocation.entitlement && !is_hidden;
            for (const Interest& share : view.share({first, end}, left, listing, view.rules)) {
                fills.interest[side].push_back(share);
                left -= share.qty;
            }
            first = end;
        }
    }
    return fills;
}

/// The near price is inside the collar, and the far price is what it would be without one.
ImbalanceMessage rotation_update(const Interests& interest, const AuctionView& view) {
    const Clearing inside = price_rotation(interest, view);
    const Indication indication{inside.price, inside.volume, inside.imbalance};
    const Price far = clear_within(interest, view, no_collar(view)).price;
    return {indication,
            {imbalance_cause(indication, Cause::imbalance_with_book), {std::abs(inside.imbalance), inside.price, far}}};
}

}  // namespace

constexpr AuctionMethod cboe_rotation{
    .name = "cboe-rotation",
    .reference = composite_midpoint,
    .who_takes_part = at_its_limit,
    .price = price_rotation,
    .fills = fill_rotation,
    .imbalance = rotation_update,
    .admit = [](const NewOrder&, const AuctionView&) { return Admission{}; },
    .holds_late_cancels = false,
    .opens_late = true,
    .repeats_messages = false,
    .delay = why_it_queues,
};

}  // namespace venuesim

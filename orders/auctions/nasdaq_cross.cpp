#include "orders/auctions/nasdaq_cross.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace venuesim {
namespace {

using Kind = Interest::Kind;

/// Keeps the candidates with the lowest score. Returns true if one is left.
template <class Score>
bool keep_best(std::vector<CrossPrice>& candidates, Score score) {
    const auto best = score(std::ranges::min(candidates, {}, score));
    std::erase_if(candidates, [&](const CrossPrice& each) { return score(each) != best; });
    return candidates.size() == 1;
}

}  // namespace

std::string_view describe(TieBreak rung) {
    constexpr std::array<std::string_view, 4> phrases{
        "trades the most shares", "trades the most shares and leaves the smallest imbalance",
        "trades the most shares and is the limit of an order with shares left",
        "trades the most shares and is nearest the market"};
    return phrases[index(rung)];
}

void Auction::Depth::add(const Interest& more) {
    interest.push_back(more);
    shares.push_back(shares.back() + more.qty);
    on_cross.push_back(on_cross.back() + (more.kind == Kind::on_cross ? more.qty : 0));
}

std::size_t Auction::Depth::reaching(Side side, Price price) const {
    const auto end =
        std::ranges::partition_point(interest, [&](const Interest& each) { return reaches(side, each.price, price); });
    return static_cast<std::size_t>(end - interest.begin());
}

Auction::Auction(BySide<std::vector<Interest>> interest) {
    for (const Side side : both_sides) {
        std::ranges::sort(interest[side], {}, [&](const Interest& each) {
            return std::tuple(-aggression(side, each.price), each.kind == Kind::hidden, each.sequence, each.source);
        });
        for (const Interest& each : interest[side]) {
            (each.kind == Kind::imbalance_only ? imbalance_only_ : depth_)[side].add(each);
        }
    }
}

Quantity Auction::offsetting(Side side, Price price) const {
    const auto for_cross = [&](Side each) { return depth_[each].on_cross[depth_[each].reaching(each, price)]; };
    const Quantity offered = imbalance_only_[side].shares[imbalance_only_[side].reaching(side, price)];
    return std::clamp<Quantity>(for_cross(opposite(side)) - for_cross(side), 0, offered);
}

CrossPrice Auction::at(Price price) const {
    const auto willing = [&](Side side) {
        return depth_[side].shares[depth_[side].reaching(side, price)] + offsetting(side, price);
    };
    CrossPrice cross{price, std::min(willing(Side::buy), willing(Side::sell))};
    for (const Side side : both_sides) {
        const Depth& depth = depth_[side];
        const std::size_t eligible = depth.reaching(side, price);
        if (depth.shares[eligible] <= cross.volume) continue;
        // This is the first order that is not filled whole.
        const auto first =
            static_cast<std::size_t>(std::ranges::upper_bound(depth.shares, cross.volume) - depth.shares.begin() - 1);
        const Quantity its_rest =
            depth.interest[first].kind == Kind::on_cross ? depth.shares[first + 1] - cross.volume : 0;
        cross.imbalance += aggression(side, its_rest + depth.on_cross[eligible] - depth.on_cross[first + 1]);
        cross.market_orders_left = cross.market_orders_left || depth.interest[first].price == any_price(side);
    }
    return cross;
}

bool Auction::leaves_shares_at_limit(const CrossPrice& cross) const {
    return std::ranges::any_of(both_sides, [&](Side side) {
        const Depth& depth = depth_[side];
        const std::size_t eligible = depth.reaching(side, cross.price);
        return depth.shares[eligible] > cross.volume && depth.interest[eligible - 1].price == cross.price;
    });
}

CrossPrice Auction::find_price(PriceRange range, Price reference, const Ticks& ticks) const {
    // The totals change only at a limit, so the limits, their neighbours and the reference cover every case.
    std::vector<Price> prices;
    for (const Side side : both_sides) {
        for (const Depth* depth : {&depth_[side], &imbalance_only_[side]}) {
            for (const Interest& each : depth->interest) {
                if (each.price == any_price(side)) continue;
                prices.push_back(each.price);
                if (exists(reference)) prices.push_back(ticks.behind(opposite(side), each.price));
            }
        }
    }
    if (exists(reference)) prices.push_back(reference);
    for (Price& price : prices) price = std::clamp(price, range.low, range.high);
    std::ranges::sort(prices);
    prices.erase(std::unique(prices.begin(), prices.end()), prices.end());

    std::vector<CrossPrice> candidates;
    for (const Price price : prices) {
        if (const CrossPrice cross = at(price); cross.volume > 0) candidates.push_back(cross);
    }
    if (candidates.empty()) return {};
    const auto decided = [&](TieBreak rung) {
        candidates.front().decided_by = rung;
        return candidates.front();
    };
    if (keep_best(candidates, [](const CrossPrice& each) { return -each.volume; })) return decided(TieBreak::volume);
    if (keep_best(candidates, [](const CrossPrice& each) { return std::abs(each.imbalance); })) {
        return decided(TieBreak::imbalance);
    }
    const bool reference_qualifies = std::ranges::count(candidates, reference, &CrossPrice::price) > 0;
    if (keep_best(candidates, [&](const CrossPrice& each) { return !leaves_shares_at_limit(each); })) {
        return decided(TieBreak::entered_price);
    }

    if (!exists(reference)) {
        const Price middle = ticks.round_passive(Side::buy, (candidates.front().price + candidates.back().price) / 2);
        return find_price({candidates.front().price, candidates.back().price}, middle, ticks);
    }
    const bool is_clear =
        keep_best(candidates, [&](const CrossPrice& each) { return std::abs(each.price - reference); });
    // A bid and an offer are equally near their own midpoint, and neither side should be favoured.
    if (!is_clear && reference_qualifies) candidates = {at(reference)};
    return decided(TieBreak::nearness);
}

std::vector<Interest> Auction::fills(Side side, const CrossPrice& cross) const {
    const Depth& depth = depth_[side];
    std::vector<Interest> filled(
        depth.interest.begin(),
        depth.interest.begin() + static_cast<std::ptrdiff_t>(depth.reaching(side, cross.price)));
    Quantity room = offsetting(side, cross.price);
    for (Interest each : imbalance_only_[side].interest) {
        each.qty = std::min(each.qty, room);
        room -= each.qty;
        filled.push_back(each);
    }
    std::ranges::stable_sort(filled, {}, [&](const Interest& each) {
        return std::tuple(-aggression(side, each.price), each.kind == Kind::hidden && each.price == cross.price,
                          each.sequence);
    });
    Quantity left = cross.volume;
    for (Interest& each : filled) {
        each.qty = std::min(each.qty, left);
        left -= each.qty;
    }
    std::erase_if(filled, [](const Interest& each) { return each.qty == 0; });
    return filled;
}

}  // namespace venuesim

#include "orders/auctions/nasdaq_cross.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>

#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

using Kind = Interest::Kind;

struct PriceRange {
    Price low = 1;
    Price high = highest_price;
};

/// Both sides of a cross in priority order.
class CrossBook {
public:
    CrossBook(Interests interest, Cross auction);

    /// The price in `range` that trades the most shares; then leaves the fewest shares for the cross
    /// unmatched; then is the limit of an order that has shares left; then is nearest `reference`, which
    /// may be missing. No price if nothing can trade.
    [[nodiscard]] Clearing find_price(PriceRange range, Price reference, const Ticks& ticks) const;
    [[nodiscard]] Clearing at(Price price) const;
    [[nodiscard]] std::vector<Interest> fills(Side side, const Clearing& cross) const;

private:
    /// Imbalance-only orders may only offset the other side's orders for the cross.
    [[nodiscard]] Quantity offsetting(Side side, Price price) const;
    [[nodiscard]] bool leaves_shares_at_limit(const Clearing& cross) const;

    Cross auction_;
    BySide<Depth> depth_;  ///< Without imbalance-only orders.
    BySide<Depth> imbalance_only_;
};

/// Keeps the candidates with the lowest score. Returns true if one is left.
template <class Score>
bool keep_best(std::vector<Clearing>& candidates, Score score) {
    const auto best = score(std::ranges::min(candidates, {}, score));
    std::erase_if(candidates, [&](const Clearing& each) { return score(each) != best; });
    return candidates.size() == 1;
}

CrossBook::CrossBook(Interests interest, Cross auction) : auction_(auction) {
    for (const Side side : both_sides) {
        std::ranges::sort(interest[side], {}, [&](const Interest& each) {
            return std::tuple(-aggression(side, each.price), each.kind == Kind::hidden, each.sequence, each.source);
        });
        for (const Interest& each : interest[side]) {
            (each.kind == Kind::imbalance_only ? imbalance_only_ : depth_)[side].add(each);
        }
    }
}

Quantity CrossBook::offsetting(Side side, Price price) const {
    const auto for_cross = [&](Side each) { return depth_[each].on_auction[depth_[each].reaching(each, price)]; };
    const Quantity offered = imbalance_only_[side].shares[imbalance_only_[side].reaching(side, price)];
    return std::clamp<Quantity>(for_cross(opposite(side)) - for_cross(side), 0, offered);
}

Clearing CrossBook::at(Price price) const {
    const auto willing = [&](Side side) {
        return depth_[side].shares[depth_[side].reaching(side, price)] + offsetting(side, price);
    };
    Clearing cross{price, std::min(willing(Side::buy), willing(Side::sell))};
    for (const Side side : both_sides) {
        const Depth& depth = depth_[side];
        const std::size_t eligible = depth.reaching(side, price);
        if (depth.shares[eligible] <= cross.volume) continue;
        // This is the first order that is not filled whole.
        const auto first =
            static_cast<std::size_t>(std::ranges::upper_bound(depth.shares, cross.volume) - depth.shares.begin() - 1);
        const Quantity its_rest =
            depth.interest[first].kind == Kind::on_auction ? depth.shares[first + 1] - cross.volume : 0;
        cross.imbalance += aggression(side, its_rest + depth.on_auction[eligible] - depth.on_auction[first + 1]);
        cross.market_orders_left = cross.market_orders_left || depth.interest[first].price == any_price(side);
    }
    return cross;
}

bool CrossBook::leaves_shares_at_limit(const Clearing& cross) const {
    return std::ranges::any_of(both_sides, [&](Side side) {
        const Depth& depth = depth_[side];
        const std::size_t eligible = depth.reaching(side, cross.price);
        return depth.shares[eligible] > cross.volume && depth.interest[eligible - 1].price == cross.price;
    });
}

Clearing CrossBook::find_price(PriceRange range, Price reference, const Ticks& ticks) const {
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

    std::vector<Clearing> candidates;
    for (const Price price : prices) {
        if (const Clearing cross = at(price); cross.volume > 0) candidates.push_back(cross);
    }
    if (candidates.empty()) return {};
    const auto decided = [&](TieBreak test) {
        candidates.front().why = {Cause::cross_priced, {fact(auction_), fact(test)}};
        return candidates.front();
    };
    if (keep_best(candidates, [](const Clearing& each) { return -each.volume; })) return decided(TieBreak::volume);
    if (keep_best(candidates, [](const Clearing& each) { return std::abs(each.imbalance); })) {
        return decided(TieBreak::imbalance);
    }
    const bool reference_qualifies = std::ranges::count(candidates, reference, &Clearing::price) > 0;
    if (keep_best(candidates, [&](const Clearing& each) { return !leaves_shares_at_limit(each); })) {
        return decided(TieBreak::entered_price);
    }

    if (!exists(reference)) {
        const Price middle = ticks.round_passive(Side::buy, (candidates.front().price + candidates.back().price) / 2);
        return find_price({candidates.front().price, candidates.back().price}, middle, ticks);
    }
    const bool is_clear = keep_best(candidates, [&](const Clearing& each) { return std::abs(each.price - reference); });
    // A bid and an offer are equally near their own midpoint, and neither side should be favoured.
    if (!is_clear && reference_qualifies) candidates = {at(reference)};
    return decided(TieBreak::nearness);
}

std::vector<Interest> CrossBook::fills(Side side, const Clearing& cross) const {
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
    return fill_in_turn(std::move(filled), cross.volume);
}

Price midpoint_of_quote(const BySide<Price>& quote) {
    return exists(quote[Side::buy]) && exists(quote[Side::sell]) ? (quote[Side::buy] + quote[Side::sell]) / 2
                                                                 : no_price;
}

bool ends_a_halt(const AuctionView& view) { return view.auction == Cross::halt || view.halted; }

/// The quote, widened by a margin of its midpoint. Any price if it is one-sided, or after a halt.
PriceRange allowed_range(const AuctionView& view) {
    const Price midpoint = midpoint_of_quote(view.quote);
    if (ends_a_halt(view) || !exists(midpoint)) return {};
    const auto [bid, ask] = std::minmax(view.quote[Side::buy], view.quote[Side::sell]);
    const Price margin = view.rules.auction_range.of(midpoint);
    return {view.listing.ticks.round_passive(Side::sell, std::max<Price>(bid - margin, 1)),
            view.listing.ticks.round_passive(Side::buy, std::min(ask + margin, highest_price))};
}

/// What settles the last tie: this venue's midpoint, or after a halt the last sale.
Price reference_of(const AuctionView& view) {
    const bool by_quote = !ends_a_halt(view);
    for (const Price price : {by_quote ? midpoint_of_quote(view.quote) : no_price,
                              by_quote ? midpoint_of_quote(view.nbbo) : no_price, view.last_sale, view.listing.close}) {
        if (exists(price)) return price;
    }
    return no_price;
}

/// The price must be near the previous close, a recent trade or the quote, of those that exist.
bool passes_opening_tests(Price price, const AuctionView& view) {
    const Price close = view.listing.close;
    const bool traded_lately = view.last_trade_at >= view.rules.market_open - view.rules.opening_trade_window;
    const Price quoted = exists(close) ? view.quote[price > close ? Side::buy : Side::sell] : no_price;
    const std::array references{close, traded_lately ? view.last_trade : no_price, quoted};
    const auto is_near = [&](Price reference) {
        return exists(reference) && std::abs(price - reference) <= view.rules.opening_tolerance.of(reference);
    };
    return std::ranges::none_of(references, exists) || std::ranges::any_of(references, is_near);
}

/// With nothing to trade, the imbalance is measured at the reference price.
Clearing best_clearing(const CrossBook& book, const AuctionView& view) {
    const Price reference = reference_of(view);
    Clearing clearing = book.find_price(allowed_range(view), reference, view.listing.ticks);
    if (exists(clearing.price)) return clearing;
    clearing = book.at(exists(reference) ? reference : dollar);
    clearing.price = no_price;
    clearing.volume = 0;
    clearing.why = {Cause::cross_empty, {fact(view.auction)}};
    return clearing;
}

/// An order with a minimum stays out, and an imbalance-only order goes no further than this venue's quote.
Price price_in_cross(const Interest& interest, const AuctionView& view) {
    if (interest.is_on_book() && interest.order->is(Trait::skips_auctions)) return no_price;
    if (interest.kind != Kind::imbalance_only || view.halted) return interest.price;
    const Side side = interest.order->side;
    return capped(side, interest.price, view.quote[side]);
}

Clearing price_cross(const Interests& interest, const AuctionView& view) {
    Clearing clearing = best_clearing(CrossBook(interest, view.auction), view);
    if (view.auction != Cross::open || !exists(clearing.price) || passes_opening_tests(clearing.price, view)) {
        return clearing;
    }
    return {.why = {Cause::cross_empty, {fact(view.auction)}},
            .failure = {Reason::cross_failed, {Cause::opening_tests_failed, {clearing.price}}}};
}

Fills fill_cross(const Interests& interest, const Clearing& clearing, const AuctionView& view) {
    const CrossBook book(interest, view.auction);
    return {{{book.fills(Side::buy, clearing), book.fills(Side::sell, clearing)}},
            {Cause::cross_trade, {fact(view.auction)}}};
}

/// The near price is that of the whole cross, and the far price that of the orders for the cross alone.
ImbalanceMessage imbalance_of_cross(const Interests& interest, const AuctionView& view) {
    const auto best_in = [&](const CrossBook& book, PriceRange range) {
        return book.find_price(range, reference_of(view), view.listing.ticks);
    };
    const CrossBook book(interest, view.auction);
    const Clearing near = best_clearing(book, view);
    Price far = near.price;
    if (view.auction != Cross::halt) {
        Interests off_book = interest;
        for (const Side side : both_sides) std::erase_if(off_book[side], std::mem_fn(&Interest::is_on_book));
        far = best_in(CrossBook(std::move(off_book), view.auction), {}).price;
    }

    // The message is for the best price within this venue's quote, where there is one.
    Clearing shown;
    if (!view.halted && exists(midpoint_of_quote(view.quote))) {
        shown = best_in(book, {view.quote[Side::buy], view.quote[Side::sell]});
    }
    if (!exists(shown.price)) shown = near;
    return {
        {shown.price, shown.volume, shown.imbalance},
        {shown.imbalance != 0 ? Cause::imbalance : Cause::no_imbalance, {std::abs(shown.imbalance), near.price, far}}};
}

/// A limit-on-close order that comes after the cut-off for market orders is held to the published prices.
Admission admit_to_cross(const NewOrder& order, const AuctionView& view) {
    if (view.auction == Cross::halt) return {};
    const Attributes& with = attributes_of(order);
    const Nanos cut_off = timetable_of(view.auction, view.rules).market_until;
    const bool is_late = view.now >= cut_off;
    if (!is_for_auction(order.tif)) return {.takes_part = !is_late};
    if (!is_late || view.auction != Cross::close || with.imbalance_only) return {};

    const Published& published = view.published;
    if (!exists(published.at_cut_off.price)) return {{Reason::closed, {Cause::late_order_unpriced, {cut_off}}}};
    const Price cap = best_of(order.side, published.first.price, published.at_cut_off.price);
    return {.limit = capped(order.side, order.price, view.listing.ticks.round_passive(opposite(order.side), cap)),
            .why = {Cause::late_order_capped, {cap}}};
}

}  // namespace

constexpr AuctionMethod nasdaq_cross{
    .name = "nasdaq-cross",
    .who_takes_part = price_in_cross,
    .price = price_cross,
    .fills = fill_cross,
    .imbalance = imbalance_of_cross,
    .admit = admit_to_cross,
    .holds_late_cancels = true,
};

std::string_view describe(TieBreak test) {
    constexpr std::array<std::string_view, 4> phrases{
        "trades the most shares", "trades the most shares and leaves the smallest imbalance",
        "trades the most shares and is the limit of an order with shares left",
        "trades the most shares and is nearest the market"};
    return phrases[index(test)];
}

}  // namespace venuesim

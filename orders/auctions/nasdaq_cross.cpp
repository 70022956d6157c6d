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

    bool operator==(const PriceRange&) const = default;
};

/// Where the book's hidden interest ranks.
enum class HiddenRank : std::uint8_t { last_at_its_price, last_of_all, by_time };

HiddenRank hidden_rank_in(const AuctionView& view) {
    if (view.auction != Cross::close || !view.rules.cross.displayed_first_at_close)
        return HiddenRank::last_at_its_price;
    return view.halted ? HiddenRank::by_time : HiddenRank::last_of_all;
}

/// Both sides of a cross in priority order.
class CrossBook {
public:
    CrossBook(Interests interest, const AuctionView& view);

    /// The price in `range` that trades the most shares; then leaves the fewest shares for the cross
    /// unmatched; then is the limit of an order that has shares left; then is nearest `reference`, which
    /// may be missing. No price if nothing can trade.
    [[nodiscard]] Clearing find_price(PriceRange range, Price reference, const Ticks& ticks) const;
    [[nodiscard]] Clearing at(Price price) const;
    /// Buys less sells, of all that reach the price.
    [[nodiscard]] Quantity surplus_at(Price price) const;
    /// All that may trade at the price, in the order that it fills.
    [[nodiscard]] std::vector<Interest> queue(Side side, Price price) const;

private:
    /// Imbalance-only orders may only offset the other side's orders for the cross.
    [[nodiscard]] Quantity offsetting(Side side, Price price) const;
    /// How many of those fill, given their places in line.
    [[nodiscard]] Quantity offsets_filled(Side side, const Clearing& cross) const;
    [[nodiscard]] bool leaves_shares_at_limit(const Clearing& cross) const;

    Cross auction_;
    HiddenRank hidden_rank_;
    BySide<Depth> depth_;    ///< Without imbalance-only orders.
    BySide<Depth> in_line_;  ///< The same, less what fills only after every order for the cross.
    BySide<Depth> imbalance_only_;
    BySide<std::vector<Quantity>> ahead_of_offsets_;  ///< For each of those, the shares that fill before it.
};

Why why_priced(Cross auction, TieBreak test, PriceRange range) {
    const bool is_tie = test > TieBreak::imbalance;
    if (range == PriceRange{})
        return {is_tie ? Cause::cross_tie_broken : Cause::cross_priced, {fact(auction), fact(test)}};
    return {is_tie ? Cause::cross_tie_broken_in_range : Cause::cross_priced_in_range,
            {fact(test), range.low, range.high}};
}

/// Keeps the candidates with the lowest score. Returns true if one is left.
template <class Score>
bool keep_best(std::vector<Clearing>& candidates, Score score) {
    const auto best = score(std::ranges::min(candidates, {}, score));
    std::erase_if(candidates, [&](const Clearing& each) { return score(each) != best; });
    return candidates.size() == 1;
}

CrossBook::CrossBook(Interests interest, const AuctionView& view)
    : auction_(view.auction), hidden_rank_(hidden_rank_in(view)) {
    for (const Side side : both_sides) {
        std::ranges::sort(interest[side], {}, [&](const Interest& each) {
            const bool yields = each.kind == Kind::hidden && hidden_rank_ != HiddenRank::by_time;
            return std::tuple(-aggression(side, each.price), yields, each.sequence, each.source);
        });
        for (const Interest& each : interest[side]) {
            if (each.kind == Kind::imbalance_only) {
                ahead_of_offsets_[side].push_back(in_line_[side].shares.back() + imbalance_only_[side].shares.back());
            }
            (each.kind == Kind::imbalance_only ? imbalance_only_ : depth_)[side].add(each);
            const bool is_last = each.kind == Kind::hidden && hidden_rank_ == HiddenRank::last_of_all;
            if (each.kind != Kind::imbalance_only && !is_last) in_line_[side].add(each);
        }
    }
}

Quantity CrossBook::offsetting(Side side, Price price) const {
    const auto for_cross = [&](Side each) { return depth_[each].on_auction[depth_[each].reaching(each, price)]; };
    const Quantity offered = imbalance_only_[side].shares_reaching(side, price);
    return std::clamp<Quantity>(for_cross(opposite(side)) - for_cross(side), 0, offered);
}

Quantity CrossBook::offsets_filled(Side side, const Clearing& cross) const {
    const std::vector<Quantity>& ahead = ahead_of_offsets_[side];
    const auto reached = static_cast<std::size_t>(std::ranges::lower_bound(ahead, cross.volume) - ahead.begin());
    if (reached == 0) return 0;
    const std::vector<Quantity>& shares = imbalance_only_[side].shares;
    return std::min(
        {offsetting(side, cross.price), shares[reached], shares[reached - 1] + cross.volume - ahead[reached - 1]});
}

Clearing CrossBook::at(Price price) const {
    const auto willing = [&](Side side) { return depth_[side].shares_reaching(side, price) + offsetting(side, price); };
    Clearing cross{price, std::min(willing(Side::buy), willing(Side::sell))};
    for (const Side side : both_sides) {
        const Depth& depth = in_line_[side];
        const std::size_t eligible = depth.reaching(side, price);
        const Quantity filled = cross.volume - offsets_filled(side, cross);
        if (depth.shares[eligible] <= filled) continue;
        // This is the first order that is not filled whole.
        const auto first =
            static_cast<std::size_t>(std::ranges::upper_bound(depth.shares, filled) - depth.shares.begin() - 1);
        const Quantity its_rest = depth.interest[first].kind == Kind::on_auction ? depth.shares[first + 1] - filled : 0;
        const Quantity unmatched = its_rest + depth.on_auction[eligible] - depth.on_auction[first + 1];
        // The other side's imbalance-only shares pass over the book to reach orders for the cross.
        const Quantity not_offset = depth.on_auction[eligible] - offsets_filled(opposite(side), cross);
        cross.imbalance += aggression(side, std::min(unmatched, not_offset));
        cross.market_orders_left = cross.market_orders_left || depth.interest[first].price == any_price(side);
    }
    return cross;
}

Quantity CrossBook::surplus_at(Price price) const {
    const auto willing = [&](Side side) { return depth_[side].shares_reaching(side, price); };
    const Quantity surplus = willing(Side::buy) - willing(Side::sell);
    const Side light = surplus > 0 ? Side::sell : Side::buy;
    return surplus + aggression(light, std::min(offsetting(light, price), std::abs(surplus)));
}

bool CrossBook::leaves_shares_at_limit(const Clearing& cross) const {
    return std::ranges::any_of(both_sides, [&](Side side) {
        const Price better = improved(side, cross.price, 1);
        const auto at_limit = [&](const Depth& depth) {
            return depth.shares_reaching(side, cross.price) - depth.shares_reaching(side, better);
        };
        const Depth& line = in_line_[side];
        const Quantity filled = cross.volume - offsets_filled(side, cross);
        if (line.shares_reaching(side, cross.price) <= filled) {
            return depth_[side].shares_reaching(side, cross.price) > filled && at_limit(depth_[side]) > at_limit(line);
        }
        // Orders for the cross fill out of turn against the other side's imbalance-only orders.
        const Quantity for_cross = line.on_auction[line.reaching(side, cross.price)];
        const bool are_all_offset = for_cross <= offsets_filled(opposite(side), cross);
        const Quantity filled_at_limit = are_all_offset ? for_cross - line.on_auction[line.reaching(side, better)] : 0;
        return at_limit(depth_[side]) > filled_at_limit;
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
        candidates.front().why = why_priced(auction_, test, range);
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
        candidates = {find_price({candidates.front().price, candidates.back().price}, middle, ticks)};
        return decided(TieBreak::middle);
    }
    const bool is_clear = keep_best(candidates, [&](const Clearing& each) { return std::abs(each.price - reference); });
    // A bid and an offer are equally near their own midpoint, and neither side should be favoured.
    if (!is_clear && reference_qualifies) candidates = {at(reference)};
    return decided(TieBreak::nearness);
}

std::vector<Interest> CrossBook::queue(Side side, Price price) const {
    const Depth& depth = depth_[side];
    std::vector<Interest> queue(depth.interest.begin(),
                                depth.interest.begin() + static_cast<std::ptrdiff_t>(depth.reaching(side, price)));
    for (const Interest& each : fill_in_turn(imbalance_only_[side].interest, offsetting(side, price))) {
        queue.push_back(each);
    }
    std::ranges::stable_sort(queue, {}, [&](const Interest& each) {
        const auto is_hidden = [&](HiddenRank rank) { return each.kind == Kind::hidden && hidden_rank_ == rank; };
        return std::tuple(is_hidden(HiddenRank::last_of_all), -aggression(side, each.price),
                          is_hidden(HiddenRank::last_at_its_price) && each.price == price, each.sequence);
    });
    return queue;
}

Quantity imbalance_only_among(const std::vector<Interest>& fills) {
    Quantity total = 0;
    for (const Interest& each : fills) total += each.kind == Kind::imbalance_only ? each.qty : 0;
    return total;
}

/// Finds the other side of `fills` in `queue`. Imbalance-only shares trade with orders for the cross alone, so enough
/// of those are filled, and kept for them. The result pairs off with `fills` in order.
std::vector<Interest> counterparts_of(const std::vector<Interest>& fills, std::vector<Interest> queue,
                                      Quantity volume) {
    const Quantity offsets = imbalance_only_among(fills);
    Quantity for_book = volume - offsets;
    for (Interest& each : queue) {
        if (!each.is_on_book()) continue;
        each.qty = std::min(each.qty, for_book);
        for_book -= each.qty;
    }
    queue = fill_in_turn(std::move(queue), volume);
    if (offsets == 0) return queue;

    Quantity spare = -offsets;  // Shares of orders for the cross that no imbalance-only order needs.
    for (const Interest& each : queue) spare += each.is_on_book() ? 0 : each.qty;
    auto on_book = queue.begin();
    auto for_cross = queue.begin();
    std::vector<Interest> paired;
    for (const Interest& fill : fills) {
        const bool is_offset = fill.kind == Kind::imbalance_only;
        for (Quantity wanted = fill.qty; wanted > 0; wanted -= paired.back().qty) {
            while (on_book != queue.end() && (on_book->qty == 0 || !on_book->is_on_book())) ++on_book;
            while (for_cross != queue.end() && (for_cross->qty == 0 || for_cross->is_on_book())) ++for_cross;
            const bool uses_spare = !is_offset && spare > 0 && for_cross < on_book;
            Interest& next = is_offset || uses_spare ? *for_cross : *on_book;
            const Quantity qty = std::min({wanted, next.qty, uses_spare ? spare : wanted});
            paired.emplace_back(next).qty = qty;
            next.qty -= qty;
            if (uses_spare) spare -= qty;
        }
    }
    return paired;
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

Nanos opening_trades_from(const Rulebook& rules) {
    return std::max<Nanos>(rules.market_open - rules.opening_trade_window, 0);
}

/// The price must be near the previous close, a recent trade or the quote, of those that exist.
bool passes_opening_tests(Price price, const AuctionView& view) {
    const Price close = view.listing.close;
    const bool traded_lately = view.last_trade_at >= opening_trades_from(view.rules);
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
    const PriceRange range = allowed_range(view);
    Clearing clearing = book.find_price(range, reference, view.listing.ticks);
    if (exists(clearing.price)) return clearing;
    clearing = book.at(exists(reference) ? reference : dollar);
    clearing.price = no_price;
    clearing.volume = 0;
    clearing.why = {range == PriceRange{} ? Cause::cross_empty : Cause::cross_out_of_range,
                    {fact(view.auction), range.low, range.high}};
    return clearing;
}

/// An imbalance-only order goes no further than this venue's quote.
Price price_in_cross(const Interest& interest, const AuctionView& view) {
    if (interest.kind != Kind::imbalance_only || view.halted) return interest.price;
    const Side side = interest.order->side;
    return capped(side, interest.price, view.quote[side]);
}

Clearing price_cross(const Interests& interest, const AuctionView& view) {
    const Clearing clearing = best_clearing(CrossBook(interest, view), view);
    const bool is_tested = view.auction == Cross::open && view.rules.opening_price_tests && exists(clearing.price);
    if (!is_tested || passes_opening_tests(clearing.price, view)) return clearing;
    const Why why{Cause::opening_tests_failed, {clearing.price, opening_trades_from(view.rules)}};
    return {.why = why, .failure = {Reason::cross_failed, why}};
}

Fills fill_cross(const Interests& interest, const Clearing& clearing, const AuctionView& view) {
    constexpr std::array causes{Cause::cross_trade, Cause::cross_trade_displayed_first, Cause::cross_trade_by_time};
    Fills fills{.why = {causes[index(hidden_rank_in(view))], {fact(view.auction)}}};
    const CrossBook book(interest, view);
    const Interests queues{{book.queue(Side::buy, clearing.price), book.queue(Side::sell, clearing.price)}};
    // Only one side can have imbalance-only shares that trade.
    const Side first = imbalance_only_among(queues[Side::buy]) > 0 ? Side::buy : Side::sell;
    fills.interest[first] = fill_in_turn(queues[first], clearing.volume);
    fills.interest[opposite(first)] = counterparts_of(fills.interest[first], queues[opposite(first)], clearing.volume);
    return fills;
}

/// The near price is that of the whole cross, and the far price that of the orders for the cross alone.
ImbalanceMessage imbalance_of_cross(const Interests& interest, const AuctionView& view) {
    const auto best_in = [&](const CrossBook& book, PriceRange range) {
        return book.find_price(range, reference_of(view), view.listing.ticks);
    };
    const CrossBook book(interest, view);
    const Clearing near = best_clearing(book, view);

    // The message is for the best price within this venue's quote, where there is one.
    Clearing shown;
    if (!view.halted && exists(midpoint_of_quote(view.quote))) {
        shown = best_in(book, {view.quote[Side::buy], view.quote[Side::sell]});
    }
    if (!exists(shown.price)) shown = near;
    const bool counts_book = ends_a_halt(view) && view.rules.cross.halt_imbalance_counts_book && exists(shown.price);
    const Indication indication{shown.price, shown.volume,
                                counts_book ? book.surplus_at(shown.price) : shown.imbalance};
    const auto message = [&](Price near_price, Price far_price) {
        const Cause cause = imbalance_cause(indication, counts_book ? Cause::imbalance_with_book : Cause::imbalance);
        return ImbalanceMessage{indication, {cause, {std::abs(indication.imbalance), near_price, far_price}}};
    };

    if (view.auction == Cross::halt) return message(near.price, near.price);
    const bool is_early = view.now < timetable_of(view.auction, view.rules).market_until;
    if (is_early && !view.rules.cross.early_prices) return message(no_price, no_price);
    Interests off_book = interest;
    for (const Side side : both_sides) std::erase_if(off_book[side], std::mem_fn(&Interest::is_on_book));
    return message(near.price, best_in(CrossBook(std::move(off_book), view), {}).price);
}

/// Holds a late order to the more aggressive of two prices, of which one may be missing.
Admission held_to(Price one, Price other, const NewOrder& order, const AuctionView& view, const Why& why) {
    const Price cap = best_of(order.side, one, other);
    if (!exists(cap)) return {};
    return {.limit = capped(order.side, order.price, view.listing.ticks.round_passive(opposite(order.side), cap)),
            .why = why};
}

/// A limit order that comes after the cut-off for market orders cannot move the price past what was published.
Admission admit_to_cross(const NewOrder& order, const AuctionView& view) {
    if (view.auction == Cross::halt) return {};
    const Timetable times = timetable_of(view.auction, view.rules);
    const bool is_late = view.now >= times.market_until;
    if (!is_for_auction(order.tif)) return {.takes_part = !is_late};

    const bool is_late_open = view.auction == Cross::open && view.rules.cross.reprices_late_opens;
    if (const Refusal too_late = check_cut_off(order, view.auction, view.rules, view.now)) {
        if (!is_late_open || !exists(order.price)) return {too_late};
        return {.only_offsets = {Cause::late_open_offsets, {times.limit_until}}};
    }
    if (!is_late || attributes_of(order).imbalance_only) return {};

    const Price published = view.published.at_cut_off.price;
    if (is_late_open)
        return held_to(view.listing.close, published, order, view, {Cause::late_open_capped, {times.market_until}});
    if (view.auction == Cross::open) return {};
    if (!exists(published)) return {{Reason::closed, {Cause::late_order_unpriced, {times.market_until}}}};
    return held_to(view.published.first.price, published, order, view, {Cause::late_order_capped});
}

}  // namespace

constexpr AuctionMethod nasdaq_cross{
    .name = "nasdaq-cross",
    .reference = reference_of,
    .who_takes_part = price_in_cross,
    .price = price_cross,
    .fills = fill_cross,
    .imbalance = imbalance_of_cross,
    .admit = admit_to_cross,
    .holds_late_cancels = true,
    .opens_late = false,
    .repeats_messages = true,
};

std::string_view describe(TieBreak test) {
    constexpr std::array<std::string_view, 5> phrases{
        "trades the most shares", "trades the most shares and, among such prices, leaves the smallest imbalance",
        "alone is the limit of an order with shares left",
        "is nearest the market, once limits with shares left have been preferred",
        "is nearest their middle, once limits with shares left have been preferred"};
    return phrases[index(test)];
}

}  // namespace venuesim

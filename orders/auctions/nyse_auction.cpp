#include "orders/auctions/nyse_auction.hpp"

#include <algorithm>
#include <tuple>

#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

/// The order in which shares fill.
enum class Claimant : std::uint8_t { better_priced, market, displayed, hidden, auction_only, offset };

/// An order that waited for the open ranks as it would have on the book.
Claimant claimant_of(const Interest& interest, Price price) {
    const Order& order = *interest.order;
    if (interest.kind == Interest::Kind::imbalance_only) return Claimant::offset;
    if (interest.price != price) return Claimant::better_priced;
    if (is_for_auction(order.tif)) return Claimant::auction_only;
    if (order.is_market()) return Claimant::market;
    return interest.kind == Interest::Kind::hidden || order.hidden ? Claimant::hidden : Claimant::displayed;
}

/// Both sides of an auction, by price and then time.
class AuctionBook {
public:
    explicit AuctionBook(Interests interest) {
        for (const Side side : both_sides) {
            std::ranges::sort(interest[side], {}, [&](const Interest& each) {
                return std::tuple(-aggression(side, each.price), each.sequence, each.source);
            });
            for (const Interest& each : interest[side]) {
                (each.kind == Interest::Kind::imbalance_only ? offsets_ : depth_)[side].add(each);
            }
        }
    }

    /// Market orders included, and Closing IO orders left out.
    [[nodiscard]] Quantity at_or_better(Side side, Price price) const {
        return depth_[side].shares_reaching(side, price);
    }
    [[nodiscard]] Quantity better(Side side, Price price) const { return at_or_better(side, improved(side, price, 1)); }
    [[nodiscard]] Quantity at_market(Side side) const { return at_or_better(side, any_price(side)); }

    /// A Closing IO order trades only with what all other orders leave.
    [[nodiscard]] Quantity volume_at(Price price) const {
        const Side light = at_or_better(Side::buy, price) < at_or_better(Side::sell, price) ? Side::buy : Side::sell;
        return std::min(at_or_better(opposite(light), price),
                        at_or_better(light, price) + offsets_[light].shares_reaching(light, price));
    }

    /// The market and better-priced shares that `volume` leaves unfilled: positive for buys, negative for sells.
    [[nodiscard]] Quantity imbalance_at(Price price, Quantity volume) const {
        return std::max<Quantity>(better(Side::buy, price) - volume, 0) -
               std::max<Quantity>(better(Side::sell, price) - volume, 0);
    }

    /// The price nearest `reference` at which every market and better-priced order fills, or with no reference the
    /// lowest. It may be one at which nothing trades.
    [[nodiscard]] Price clearing_price(Price reference) const {
        std::vector<Price> prices = candidates(reference);
        std::erase_if(prices, [&](Price price) {
            return std::max(better(Side::buy, price), better(Side::sell, price)) > volume_at(price);
        });
        return prices.empty() ? no_price : prices.front();
    }

    [[nodiscard]] Price busiest_price(Price reference) const {
        const std::vector<Price> prices = candidates(reference);
        return prices.empty() ? no_price : std::ranges::max(prices, {}, [&](Price price) { return volume_at(price); });
    }

private:
    /// The totals change only at a limit, so the limits and the reference cover every case. The preferred come first.
    [[nodiscard]] std::vector<Price> candidates(Price reference) const {
        std::vector<Price> prices;
        if (exists(reference)) prices.push_back(reference);
        for (const Side side : both_sides) {
            for (const Depth* depth : {&depth_[side], &offsets_[side]}) {
                for (const Interest& each : depth->interest) {
                    if (each.price != any_price(side)) prices.push_back(each.price);
                }
            }
        }
        std::ranges::sort(prices, {}, [&](Price price) {
            return std::pair(exists(reference) ? std::abs(price - reference) : 0, price);
        });
        prices.erase(std::unique(prices.begin(), prices.end()), prices.end());
        return prices;
    }

    BySide<Depth> depth_;  ///< Without Closing IO orders.
    BySide<Depth> offsets_;
};

/// The last sale here, or else the previous close. For the close it is held within this venue's quote.
Price auction_reference(const AuctionView& view) {
    const Price sale = exists(view.last_trade) && view.auction != Cross::open ? view.last_trade : view.listing.close;
    if (!exists(sale) || view.auction != Cross::close || view.halted) return sale;
    return capped(Side::buy, capped(Side::sell, sale, view.quote[Side::buy]), view.quote[Side::sell]);
}

/// An MPL order stays out.
Price price_in_auction(const Interest& interest, const AuctionView& /*view*/) {
    return interest.order->has(Feature::midpoint) ? no_price : interest.price;
}

Clearing price_auction(const Interests& interest, const AuctionView& view) {
    const AuctionBook book(interest);
    const Price reference = auction_reference(view);
    Clearing clearing{.price = book.clearing_price(reference),
                      .why = {exists(reference) ? Cause::auction_clears : Cause::auction_clears_lowest, {reference}}};
    if (!exists(clearing.price))
        clearing = {.price = book.busiest_price(reference), .why = {Cause::auction_trades_most}};
    if (exists(clearing.price)) clearing.volume = book.volume_at(clearing.price);
    if (clearing.volume == 0) clearing = {.why = {Cause::cross_empty, {fact(view.auction)}}};
    for (const Side side : both_sides) {
        if (book.at_market(side) <= clearing.volume) continue;
        clearing.market_orders_left = true;
        clearing.imbalance += aggression(side, book.at_market(side) - clearing.volume);
    }
    return clearing;
}

/// A reserve order that waited for the open has not been sliced yet.
void split_off_reserves(std::vector<Interest>& interest, Price price) {
    std::vector<Interest> reserves;
    for (Interest& each : interest) {
        const Quantity shown = each.order->attributes().show;
        if (each.is_on_book() || each.price != price || shown == 0 || shown >= each.qty) continue;
        Interest& reserve = reserves.emplace_back(each);
        reserve.kind = Interest::Kind::hidden;
        reserve.qty -= shown;
        each.qty = shown;
    }
    interest.insert(interest.end(), reserves.begin(), reserves.end());
}

std::vector<Interest> fill_side(Side side, std::vector<Interest> interest, const Clearing& clearing,
                                const AuctionView& view) {
    std::erase_if(interest, [&](const Interest& each) { return !reaches(side, each.price, clearing.price); });
    split_off_reserves(interest, clearing.price);
    const auto rank_of = [&](const Interest& each) { return claimant_of(each, clearing.price); };
    std::ranges::sort(interest, {}, [&](const Interest& each) {
        const Claimant rank = rank_of(each);
        return std::tuple(rank, rank == Claimant::offset ? 0 : -aggression(side, each.price), each.sequence,
                          each.source);
    });

    std::vector<Interest> filled;
    Quantity left = clearing.volume;
    for (auto first = interest.begin(); first != interest.end() && left > 0;) {
        const Claimant rank = rank_of(*first);
        const auto end = std::ranges::upper_bound(first, interest.end(), rank, {}, rank_of);
        const std::vector<Interest> queue(first, end);
        const bool is_shared = rank == Claimant::displayed || rank == Claimant::hidden;
        for (const Interest& each :
             is_shared ? view.share(queue, left, view.listing, view.rules) : fill_in_turn(queue, left)) {
            filled.push_back(each);
            left -= each.qty;
        }
        first = end;
    }
    return filled;
}

Fills fill_auction(const Interests& interest, const Clearing& clearing, const AuctionView& view) {
    const Cause cause = view.auction == Cross::close ? Cause::closing_auction_trade : Cause::auction_trade;
    Fills fills{.why = {cause, {fact(view.auction)}}};
    for (const Side side : both_sides) fills.interest[side] = fill_side(side, interest[side], clearing, view);
    return fills;
}

bool is_significant(const Indication& indication, const AuctionView& view) {
    if (view.auction != Cross::close || view.halted || view.now != timetable_of(Cross::close, view.rules).market_until)
        return false;
    const Significance& least = view.rules.significance;
    const Quantity size = std::abs(indication.imbalance);
    if (view.listing.close_volume == 0) return size >= least.lots * view.listing.lot;
    const auto reaches_value = [&](Price price) { return size >= (least.value + price - 1) / price; };
    return size > 0 && exists(indication.price) && reaches_value(indication.price) &&
           size * 100 * percent >= view.listing.close_volume * least.of_close_volume;
}

/// The closing imbalance is that of on-close orders alone, and the others are of every order. The near price is the
/// clearing price with the book, and the far price without it.
ImbalanceMessage imbalance_of_auction(const Interests& interest, const AuctionView& view) {
    Interests auction_only = interest;
    for (const Side side : both_sides) {
        std::erase_if(auction_only[side], [](const Interest& each) { return !is_for_auction(each.order->tif); });
    }
    const AuctionBook whole(interest);
    const AuctionBook alone(std::move(auction_only));
    const Price reference = auction_reference(view);
    const Price near = whole.clearing_price(reference);

    const AuctionBook& counted = view.auction == Cross::close && !view.halted ? alone : whole;
    Indication indication{.price = exists(reference) ? reference : near};
    Quantity unpaired = counted.at_market(Side::buy) - counted.at_market(Side::sell);
    indication.imbalance = unpaired;
    if (const Price price = indication.price; exists(price)) {
        const Quantity buys = counted.at_or_better(Side::buy, price);
        const Quantity sells = counted.at_or_better(Side::sell, price);
        indication.paired = std::min(buys, sells);
        indication.imbalance = counted.imbalance_at(price, indication.paired);
        unpaired = buys - sells;
    }
    indication.is_significant = is_significant(indication, view);
    return {indication,
            {imbalance_cause(indication, Cause::imbalance_better_priced),
             {std::abs(indication.imbalance), near, alone.clearing_price(reference)}},
            unpaired};
}

/// Past its cut-off an on-close order is taken only against a Significant Imbalance.
Admission admit_to_auction(const NewOrder& order, const AuctionView& view) {
    if (view.auction == Cross::halt || !is_for_auction(order.tif)) return {};
    const Refusal too_late = check_cut_off(order, view.auction, view.rules, view.now);
    if (!too_late || view.auction != Cross::close) return {too_late};

    const Nanos cut_off = too_late.why.facts[1];
    const Indication& published = view.published.at_cut_off;
    if (!published.is_significant) return {{Reason::closed, {Cause::nothing_to_offset, {cut_off}}}};
    if (aggression(order.side, published.imbalance) < 0) return {};
    return {{Reason::closed, {Cause::adds_to_imbalance, {cut_off, std::abs(published.imbalance)}}}};
}

}  // namespace

constexpr AuctionMethod nyse_auction{
    .name = "nyse-auction",
    .reference = auction_reference,
    .who_takes_part = price_in_auction,
    .price = price_auction,
    .fills = fill_auction,
    .imbalance = imbalance_of_auction,
    .admit = admit_to_auction,
    .holds_late_cancels = false,
    .opens_late = true,
    .repeats_messages = false,
};

}  // namespace venuesim

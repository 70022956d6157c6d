#include "tests/model/dmm_auction.hpp"

#include <algorithm>

#include "tests/model/allocation.hpp"

namespace venuesim::model {
namespace {

Price dmm_reference(const Book& book, Cross auction) {
    if (auction == Cross::open || !has(book.last_trade.price)) return book.close;
    return book.stoppage ? book.last_trade.price : book.own_quote().nearest(book.last_trade.price);
}

Quantity offered_at(const Interests& interests, Side side, Price price, bool imbalance_only) {
    return shares_of(interests, side, [&](const Interest& each) {
        return each.accepts(price) && each.order->imbalance_only == imbalance_only;
    });
}

/// Closing IO orders make up only what their side lacks.
Quantity paired_at(const Interests& interests, Price price) {
    const Quantity buys = offered_at(interests, Side::buy, price, false);
    const Quantity sells = offered_at(interests, Side::sell, price, false);
    const Side short_side = buys < sells ? Side::buy : Side::sell;
    return std::min(std::max(buys, sells), std::min(buys, sells) + offered_at(interests, short_side, price, true));
}

bool is_better_priced(const Interest& interest, Price price) {
    return !interest.order->imbalance_only && beyond(interest.side(), interest.limit, price);
}

bool clears(const Interests& interests, Price price) {
    const auto must_fill = [&](const Interest& each) { return is_better_priced(each, price); };
    return std::max(shares_of(interests, Side::buy, must_fill), shares_of(interests, Side::sell, must_fill)) <=
           paired_at(interests, price);
}

Price clearing_price(const Book& book, const Interests& interests, Price reference) {
    std::vector<Price> prices = prices_to_try(book, interests, {reference});
    std::erase_if(prices, [&](Price price) {
        const bool is_a_limit = std::ranges::count(interests, price, &Interest::limit) > 0;
        return !has(reference) && !is_a_limit;
    });
    if (prices.empty()) return no_price;
    return std::ranges::min(prices, {}, [&](Price price) {
        const bool is_clearing = clears(interests, price);
        return std::tuple(!is_clearing, is_clearing ? 0 : -paired_at(interests, price),
                          has(reference) ? std::abs(price - reference) : 0);
    });
}

enum class Turn : std::uint8_t { better_priced, market, displayed, hidden, auction_only, imbalance_only };

Turn turn_of(const Interest& interest, Price price) {
    if (interest.order->imbalance_only) return Turn::imbalance_only;
    if (interest.is_at_market() || is_better_priced(interest, price)) return Turn::better_priced;
    if (interest.order->is_for_auction()) return Turn::auction_only;
    if (interest.order->is_market()) return Turn::market;
    return interest.is_hidden ? Turn::hidden : Turn::displayed;
}

Interests shared_out(const Book& book, const Interests& group, Quantity qty) {
    Interests filled;
    for (const Share& share : allocate(book, {group.begin(), group.end()}, qty)) {
        filled.push_back(
            *std::ranges::find(group, share.row.piece.time, [](const Interest& each) { return each.piece.time; }));
        filled.back().piece.qty = share.qty;
    }
    return filled;
}

Interests fills_of(const Book& book, const Interests& interests, Side side, Price price) {
    std::map<Turn, Interests> groups;
    for (Interest each : interests) {
        if (each.side() != side || !each.accepts(price)) continue;
        const Turn turn = turn_of(each, price);
        // An order that waited for the open ranks as it would have on the book.
        const Order& order = *each.order;
        const bool has_waited = turn == Turn::displayed && !each.is_on_book;
        const Quantity displayed = !has_waited      ? order.open
                                   : order.hidden   ? 0
                                   : order.show > 0 ? order.show
                                                    : order.open;
        if (displayed < each.piece.qty) {
            groups[Turn::hidden].push_back(each);
            groups[Turn::hidden].back().piece.qty -= displayed;
            each.piece.qty = displayed;
        }
        if (each.piece.qty > 0) groups[turn].push_back(each);
    }
    std::ranges::stable_sort(groups[Turn::better_priced], {}, [&](const Interest& each) {
        return std::tuple(!each.is_at_market(), side == Side::buy ? -each.limit : each.limit);
    });
    Interests fills;
    Quantity left = paired_at(interests, price);
    for (const auto& [turn, group] : groups) {
        const bool is_shared = turn == Turn::displayed || turn == Turn::hidden;
        for (const Interest& fill : is_shared ? shared_out(book, group, left) : first_shares(group, left)) {
            fills.push_back(fill);
            left -= fill.piece.qty;
        }
    }
    return fills;
}

}  // namespace

Price dmm_price(Book& book, Cross auction, const Interests& interests) {
    return clearing_price(book, interests, dmm_reference(book, auction));
}

Match dmm_match(Book& book, Cross auction) {
    const Interests interests = gather(book, auction);
    const Price price = dmm_price(book, auction, interests);
    if (!has(price)) return {};
    return pair_off(price, fills_of(book, interests, Side::buy, price), fills_of(book, interests, Side::sell, price));
}

std::optional<Side> find_significant_imbalance(Book& book) {
    if (book.stoppage) return std::nullopt;
    const Price reference = dmm_reference(book, Cross::close);
    Interests interests = gather(book, Cross::close);
    std::erase_if(interests, [](const Interest& each) {
        return each.order->tif != TimeInForce::close || each.is_imbalance_only();
    });
    const auto must_fill = [&](const Interest& each) {
        return each.limit == utmost(each.side()) || is_better_priced(each, reference);
    };
    const auto can_fill = [&](const Interest& each) { return must_fill(each) || each.limit == reference; };
    for (const Side side : both_sides) {
        const Quantity size = shares_of(interests, side, must_fill) - shares_of(interests, other(side), can_fill);
        const bool is_significant = book.close_volume == 0 ? size >= 500 * book.rules.round_lot
                                                           : size * 100 >= book.close_volume * 70 &&
                                                                 size * or_else(reference, 0) >= 200'000 * dollar;
        if (!is_significant) continue;
        ++book.world.tally["significant imbalances"];
        return side;
    }
    return std::nullopt;
}

}  // namespace venuesim::model

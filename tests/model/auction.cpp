#include "tests/model/auction.hpp"

#include <algorithm>
#include <utility>

#include "tests/model/admission.hpp"
#include "tests/model/cross.hpp"
#include "tests/model/dmm_auction.hpp"
#include "tests/model/pricing.hpp"

namespace venuesim::model {
namespace {

/// From the open, an on-open order is for a reopening, or for a close that takes its place.
bool is_meant_for(const Book& book, const Order& order, Cross auction) {
    if (order.tif == TimeInForce::close) return auction == Cross::close;
    return order.tif == TimeInForce::open && (auction == Cross::open || book.world.now >= book.rules.market_open);
}

bool joins(const Book& book, const Order& order, Cross auction) {
    if (order.is_for_auction()) return is_meant_for(book, order, auction);
    if (order.is_pegged() || order.is_maker_peg() || order.is_stop()) return false;
    return auction == Cross::open ? order.joins_opening : order.is_market() && book.world.now >= book.rules.market_open;
}

/// After a halt no band or away quote holds an order back.
Price price_on_book(const Book& book, const Order& order, const Piece& piece) {
    if (order.is_market()) return utmost(order.side);
    if (!book.stoppage) return order.rank_of(piece);
    if (order.is_pegged() || order.is_maker_peg()) return own_price(book, order);
    return is_priced_once(book, order) && order.show == 0 ? order.entry_price : order.limit;
}

Price limit_on_book(const Book& book, const Row& row) {
    const Order& order = *row.order;
    const Price price = above_protected_bid(book, order, price_on_book(book, order, row.piece));
    const bool is_excused = order.cleared_the_bid && at_or_beyond(Side::sell, row.shown(), protected_bid(book, order));
    return is_excused && has(price) ? row.shown() : price;
}

Price limit_in_auction(const Book& book, const Order& order) {
    Price limit = or_else(order.limit, utmost(order.side));
    if (order.imbalance_only && !book.stoppage && book.auctions() != Auctions::by_dmm) {
        limit = no_further_than(order.side, limit, book.best_quote(order.side, no_price));
    }
    return above_protected_bid(book, order, limit);
}

/// A short sale that would trade at or below the NBB at another price than its own goes above the NBB. Returns whether
/// any has.
bool lift_short_sales(Book& book, Cross auction, Interests& interests) {
    const auto is_below_bid = [](const Interest& each) { return at_or_beyond(Side::sell, each.limit, each.barred_to); };
    if (book.auctions() == Auctions::none || std::ranges::none_of(interests, is_below_bid)) return false;
    const Price price = (book.auctions() == Auctions::by_dmm ? dmm_price : cross_price)(book, auction, interests);
    bool has_lifted = false;
    for (Interest& each : interests) {
        if (!at_or_beyond(Side::sell, price, each.barred_to) || each.limit >= price) continue;
        each.limit = tick_behind(book.rules.ticks, Side::sell, each.barred_to);
        has_lifted = true;
    }
    return has_lifted;
}

}  // namespace

Interests gather(Book& book, Cross auction) {
    Interests interests;
    for (Order& order : book.orders) {
        if (order.open == 0 || order.min > 0 || order.all_or_none) continue;
        if (book.sheet.pillar && order.follows_midpoint()) continue;
        for (const Piece& piece : order.pieces) {
            const Row row{&order, piece};
            const Price limit = limit_on_book(book, row);
            const bool is_hidden = book.stoppage ? !piece.displayed : row.ranks_as_hidden();
            if (has(limit)) interests.push_back({row, limit, true, is_hidden, protected_bid(book, order)});
        }
        if (order.is_waiting && joins(book, order, auction)) {
            interests.push_back({{&order, {order.open, order.time, true}}, limit_in_auction(book, order)});
        }
    }
    // A reserve has its order's time, which is older than that of any slice.
    std::ranges::stable_sort(
        interests, {}, [](const Interest& each) { return each.piece.displayed ? each.piece.time : each.order->time; });
    while (lift_short_sales(book, auction, interests)) {
    }
    return interests;
}

std::vector<Price> prices_to_try(const Book& book, const Interests& interests, std::vector<Price> marks) {
    for (const Interest& each : interests) {
        if (each.limit != utmost(each.side())) marks.push_back(each.limit);
    }
    std::vector<Price> prices;
    for (const Price mark : marks) {
        if (mark <= 0) continue;
        prices.push_back(mark);
        for (const Side side : both_sides) prices.push_back(tick_behind(book.rules.ticks, side, mark));
    }
    std::ranges::sort(prices);
    prices.erase(std::ranges::unique(prices).begin(), prices.end());
    return prices;
}

Interests first_shares(const Interests& interests, Quantity qty) {
    Interests taken;
    for (Interest each : interests) {
        each.piece.qty = std::min(each.piece.qty, qty);
        qty -= each.piece.qty;
        if (each.piece.qty > 0) taken.push_back(each);
    }
    return taken;
}

Match pair_off(Price price, Interests leaders, Interests others, Quantity reserved) {
    Match match;
    Quantity spare = -reserved;
    for (const Interest& each : others) spare += each.is_for_auction() ? each.piece.qty : 0;
    for (Interest& leader : leaders) {
        const bool uses_reserved = reserved > 0 && leader.is_imbalance_only();
        for (Interest& counterpart : others) {
            Quantity qty = std::min(leader.piece.qty, counterpart.piece.qty);
            if (uses_reserved && !counterpart.is_for_auction()) continue;
            if (!uses_reserved && counterpart.is_for_auction()) {
                qty = std::min(qty, spare);
                spare -= qty;
            }
            if (qty == 0) continue;
            match.price = price;
            Pairing& pairing = match.trades.emplace_back(Pairing{.qty = qty});
            for (Interest* party : {&leader, &counterpart}) {
                pairing.parties[party->side()] = *party;
                party->piece.qty -= qty;
            }
        }
    }
    return match;
}

Match match_for(Book& book, Cross auction) {
    if (book.auctions() == Auctions::none) return {};
    return book.auctions() == Auctions::by_dmm ? dmm_match(book, auction) : cross_match(book, auction);
}

void trade_match(Book& book, const Match& match) {
    for (const auto& [parties, qty] : match.trades) {
        book.record_trade(*parties[Side::buy].order, *parties[Side::sell].order, qty, match.price);
        ++book.world.tally["auction trades"];
        for (const Interest& party : parties.values) {
            book.world.credit(book, *party.order, qty, match.price);
            if (party.order->slice_traded_at == 0) party.order->slice_traded_at = book.world.stamp();
            take_off(party, qty);
        }
    }
    if (!match.trades.empty()) book.record_sale(match.price);
}

void clear_up_after(Book& book, Cross auction, Reason reason) {
    for (Order& order : book.orders) {
        if (order.cancel_is_pending && auction != Cross::halt) {
            book.world.cancel(order, Reason::user);
        }
        const bool was_for_it =
            is_meant_for(book, order, auction) && (order.tif == TimeInForce::close) == (auction == Cross::close);
        if (was_for_it) leave_auction(book, order, reason);
    }
}

void leave_auction(Book& book, Order& order, Reason reason) {
    const bool has_time_left =
        book.world.now < (order.after_cross == TimeInForce::ext ? book.rules.system_close : book.rules.market_close);
    if (order.after_cross == TimeInForce::ioc || reason == Reason::cross_failed || !has_time_left) {
        return book.world.cancel(order, reason);
    }
    order.tif = std::exchange(order.after_cross, TimeInForce::ioc);
    order.limit = order.asked_limit;
    order.imbalance_only = false;
    order.routable = is_routable(book.rules, order);
}

}  // namespace venuesim::model

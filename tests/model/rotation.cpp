#include "tests/model/rotation.hpp"

#include <algorithm>

#include "tests/model/allocation.hpp"

namespace venuesim::model {
namespace {

/// By time. Stops, all-or-none orders and on-close orders stay out.
Interests queued_interest(Book& book) {
    Interests interests;
    for (Order& order : book.orders) {
        if (order.open == 0 || order.all_or_none || order.awaits_trigger() || order.tif == TimeInForce::close) continue;
        const Price limit = or_else(order.adjusted_limit, or_else(order.limit, utmost(order.side)));
        for (const Piece& piece : order.pieces) interests.push_back({{&order, piece}, limit, true, !piece.displayed});
        if (order.is_waiting) interests.push_back({{&order, {order.open, order.time, true}}, limit});
    }
    std::ranges::sort(interests, {}, [](const Interest& each) { return each.piece.time; });
    return interests;
}

Price widest_market(Price bid) {
    if (bid < 2 * dollar) return 50 * cent;
    if (bid <= 5 * dollar) return 80 * cent;
    if (bid <= 10 * dollar) return dollar;
    if (bid <= 20 * dollar) return 2 * dollar;
    if (bid <= 50 * dollar) return 3 * dollar;
    if (bid <= 100 * dollar) return 5 * dollar;
    return bid <= 200 * dollar ? 8 * dollar : 12 * dollar;
}

bool could_trade(const Interests& interests) {
    BySide<Price> best{{no_price, no_price}};
    for (const Interest& each : interests) best[each.side()] = further_of(each.side(), best[each.side()], each.limit);
    return at_or_beyond(Side::buy, best[Side::buy], best[Side::sell]);
}

/// Here a market maker's order counts as one under any capacity but that of a customer.
bool is_a_makers(const Book& book, const Order& order) {
    const bool has_the_role = book.world.makes_markets(order) || book.world.role_of(order) == Role::dmm;
    return order.capacity == Capacity::market_maker || (has_the_role && order.capacity != Capacity::customer);
}

bool is_anyone_through_midpoint(const Book& book, const Interests& interests, const Range& composite) {
    return std::ranges::any_of(interests, [&](const Interest& each) {
        return !is_a_makers(book, *each.order) && beyond(each.side(), 2 * each.limit, composite.low + composite.high);
    });
}

Quantity accepting(const Interests& interests, Side side, Price price) {
    return shares_of(interests, side, [&](const Interest& each) { return each.accepts(price); });
}

/// It tries every increment inside the collar.
Price opening_price(const Book& book, const Interests& interests, const Range& composite) {
    const Ticks& ticks = book.rules.ticks;
    const Price twice_middle = composite.low + composite.high;
    const Price width = widest_market(composite.low);
    const auto imbalance = [&](Price price) {
        return accepting(interests, Side::buy, price) - accepting(interests, Side::sell, price);
    };
    std::map<std::pair<Quantity, Quantity>, std::vector<Price>> by_score;
    for (Price price = back_to_tick(ticks, Side::sell, std::max<Price>((twice_middle - width + 1) / 2, 1));
         2 * price <= twice_middle + width; price += ticks.at(price)) {
        const Quantity volume =
            std::min(accepting(interests, Side::buy, price), accepting(interests, Side::sell, price));
        if (volume > 0) by_score[{-volume, std::abs(imbalance(price))}].push_back(price);
    }
    if (by_score.empty()) return no_price;
    const std::vector<Price>& best = by_score.begin()->second;
    if (imbalance(best.back()) > 0) return best.back();
    if (imbalance(best.front()) < 0) return best.front();
    return std::ranges::min(best, {}, [&](Price price) { return std::abs(2 * price - twice_middle); });
}

/// The side's fills: by price, reserves last at each, and then by the allocation.
Interests rotation_fills(const Book& book, const Interests& interests, Side side, Quantity qty) {
    std::map<std::pair<Price, bool>, std::vector<Row>> tiers;
    for (const Interest& each : interests) {
        if (each.side() == side) tiers[{side == Side::buy ? -each.limit : each.limit, each.is_hidden}].push_back(each);
    }
    Interests fills;
    for (const auto& [tier, rows] : tiers) {
        for (const Share& share : allocate(book, rows, qty)) {
            fills.push_back({share.row});
            fills.back().piece.qty = share.qty;
            qty -= share.qty;
        }
    }
    return fills;
}

}  // namespace

Range composite_market(Book& book) {
    BySide<Price> best{{book.best_away(Side::buy), book.best_away(Side::sell)}};
    for (const Interest& each : queued_interest(book)) {
        if (each.order->is_quote) best[each.side()] = further_of(each.side(), best[each.side()], each.limit);
    }
    return has(best[Side::buy]) && has(best[Side::sell]) ? Range{best[Side::buy], best[Side::sell]} : Range{};
}

std::optional<Match> rotation_match(Book& book) {
    const Interests interests = queued_interest(book);
    const Range composite = composite_market(book);
    if (composite.is_crossed()) return std::nullopt;
    if (!has(composite.low) || composite.high - composite.low > widest_market(composite.low)) {
        const bool must_queue =
            could_trade(interests) || (has(composite.low) && is_anyone_through_midpoint(book, interests, composite));
        return must_queue ? std::nullopt : std::optional(Match{});
    }
    const Price price = could_trade(interests) ? opening_price(book, interests, composite) : no_price;
    if (!has(price)) return Match{};
    const Quantity qty = std::min(accepting(interests, Side::buy, price), accepting(interests, Side::sell, price));
    return pair_off(price, rotation_fills(book, interests, Side::buy, qty),
                    rotation_fills(book, interests, Side::sell, qty));
}

}  // namespace venuesim::model

#include "perf/support/textbook_book.hpp"

#include <algorithm>

#include "orders/base/price.hpp"

namespace venuesim::perf {
namespace {

constexpr Quantity round_lot = 100;

}  // namespace

inline TextbookBook::Levels& TextbookBook::levels(SymbolId symbol, Side side) {
    return books_[index(symbol)][index(side)];
}

inline Event& TextbookBook::report(EventKind kind, const Resting& order, Quantity qty, Price price) {
    Event& event = events_.append();
    event.reason = Reason::none;
    event.other = 0;
    event.kind = kind;
    event.side = order.side;
    event.symbol = order.symbol;
    event.id = order.id;
    event.qty = qty;
    event.price = price;
    return event;
}

inline void TextbookBook::trade(Resting& taker, Resting& maker, Quantity qty) {
    report(EventKind::trade, taker, qty, maker.price).other = maker.id;
    taker.open -= qty;
    taker.filled += qty;
    maker.open -= qty;
    maker.filled += qty;
}

/// Each order gets its share rounded down, and the largest get one more of what that leaves. They trade in time order.
void TextbookBook::share_pro_rata(Resting& taker, Level& level) {
    Quantity total = 0;
    for (const Resting& maker : level) total += maker.open;
    const Quantity shared = std::min(taker.open, total);

    std::vector<Quantity> shares;
    std::vector<std::pair<Quantity, std::size_t>> largest_first;  // The negated size, and the place in the queue.
    Quantity spare = shared;
    for (const Resting& maker : level) {
        largest_first.emplace_back(-maker.open, shares.size());
        spare -= shares.emplace_back(shared * maker.open / total);
    }
    std::ranges::nth_element(largest_first, largest_first.begin() + spare);
    for (Quantity rank = 0; rank < spare; ++rank) ++shares[largest_first[rank].second];
    trade_shares(taker, level, shares);
}

/// Each share is rounded, halves up. What that leaves goes one at a time to the largest of those that were rounded
/// down; if it has promised too much, the smallest go short.
void TextbookBook::share_to_nearest(Resting& taker, Level& level) {
    Quantity total = 0;
    for (const Resting& maker : level) total += maker.open;
    const Quantity shared = std::min(taker.open, total);

    std::vector<Quantity> shares;
    std::vector<std::pair<Quantity, std::size_t>> rounded_down;  // The negated size, and the place in the queue.
    std::vector<std::pair<Quantity, std::size_t>> promised;
    Quantity spare = shared;
    for (const Resting& maker : level) {
        const Quantity share = (shared * maker.open + total / 2) / total;
        if (share * total < shared * maker.open) rounded_down.emplace_back(-maker.open, shares.size());
        if (share > 0) promised.emplace_back(-maker.open, shares.size());
        spare -= shares.emplace_back(share);
    }
    if (spare > 0) std::ranges::nth_element(rounded_down, rounded_down.begin() + spare);
    for (Quantity rank = 0; rank < spare; ++rank) ++shares[rounded_down[rank].second];
    if (spare < 0) std::ranges::sort(promised);
    for (; spare < 0; promised.pop_back()) {
        Quantity& share = shares[promised.back().second];
        const Quantity taken = std::min(share, -spare);
        share -= taken;
        spare += taken;
    }
    trade_shares(taker, level, shares);
}

void TextbookBook::trade_shares(Resting& taker, Level& level, const std::vector<Quantity>& shares) {
    auto maker = level.begin();
    for (const Quantity share : shares) {
        if (share > 0) trade(taker, *maker, share);
        if (maker->open == 0) index_.erase(maker->id);
        maker = maker->open == 0 ? level.erase(maker) : std::next(maker);
    }
}

/// Less than a round lot can be ahead of a setter.
void TextbookBook::serve_setters(Resting& taker, Level& level) {
    Quantity ahead = 0;
    for (auto maker = level.begin(); maker != level.end() && ahead < round_lot && taker.open > 0;) {
        if (maker->is_setter) trade(taker, *maker, std::min(taker.open, maker->open));
        ahead += maker->open;
        if (maker->open == 0) index_.erase(maker->id);
        maker = maker->open == 0 ? level.erase(maker) : std::next(maker);
    }
}

/// Is it a round lot, with none at its price or a better one?
bool TextbookBook::sets_price(const Resting& order) {
    if (order.open < round_lot) return false;
    for (const auto& [key, level] : levels(order.symbol, order.side)) {
        if (key > -aggression(order.side, order.price)) break;
        Quantity shown = 0;
        for (const Resting& other : level) {
            shown += other.open;
            if (shown >= round_lot) return false;
        }
    }
    return true;
}

inline void TextbookBook::work(Resting order, bool immediate) {
    Levels& far_side = levels(order.symbol, opposite(order.side));
    while (order.open > 0 && !far_side.empty() && far_side.begin()->first <= aggression(order.side, order.price)) {
        Level& level = far_side.begin()->second;
        if (sharing_ == Sharing::parity) serve_setters(order, level);
        if (sharing_ == Sharing::pro_rata) {
            share_pro_rata(order, level);
        } else if (sharing_ == Sharing::pro_rata_nearest) {
            share_to_nearest(order, level);
        } else if (order.open > 0 && !level.empty()) {
            Resting& maker = level.front();
            trade(order, maker, std::min(order.open, maker.open));
            if (maker.open > 0) break;
            index_.erase(maker.id);
            level.pop_front();
        }
        if (level.empty()) far_side.erase(far_side.begin());
    }
    if (order.open == 0) return;
    if (immediate) {
        report(EventKind::cancelled, order, order.open, no_price).reason = Reason::ioc;
        return;
    }
    if (sharing_ == Sharing::parity) order.is_setter = sets_price(order);
    const auto level = levels(order.symbol, order.side).try_emplace(-aggression(order.side, order.price)).first;
    index_.emplace(order.id, Place{level, level->second.insert(level->second.end(), order)});
    report(EventKind::posted, order, order.open, order.price);
}

inline void TextbookBook::remove(std::unordered_map<OrderId, Place>::iterator entry) {
    const auto [level, order] = entry->second;
    Levels& side = levels(order->symbol, order->side);
    level->second.erase(order);
    if (level->second.empty()) side.erase(level);
    index_.erase(entry);
}

std::optional<Price> TextbookBook::best(SymbolId symbol, Side side) const {
    const Levels& side_levels = books_[index(symbol)][index(side)];
    if (side_levels.empty()) return std::nullopt;
    return side_levels.begin()->second.front().price;
}

Events TextbookBook::submit(const NewOrder& order) {
    events_.clear();
    const Resting resting{order.id, order.qty, 0, order.price, order.symbol, order.side};
    report(EventKind::accepted, resting, order.qty, order.price);
    work(resting, order.tif == TimeInForce::ioc);
    return events_.view();
}

Events TextbookBook::submit(const Cancel& cancel) {
    events_.clear();
    const auto entry = index_.find(cancel.id);
    if (entry == index_.end()) return events_.view();
    Resting& order = *entry->second.order;
    const Quantity qty = std::min(cancel.qty.value_or(order.open), order.open);
    report(EventKind::cancelled, order, qty, no_price).reason = Reason::user;
    order.open -= qty;
    if (order.open == 0) remove(entry);
    return events_.view();
}

/// It changes only the price, as the workloads' replaces do.
Events TextbookBook::submit(const Replace& replace) {
    events_.clear();
    const auto entry = index_.find(replace.id);
    if (entry == index_.end()) return events_.view();
    Resting order = *entry->second.order;
    remove(entry);
    order.price = replace.price.value_or(order.price);
    report(EventKind::replaced, order, order.open, order.price);
    work(order, false);
    return events_.view();
}

}  // namespace venuesim::perf

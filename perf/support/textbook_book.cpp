#include "perf/support/textbook_book.hpp"

#include <algorithm>

#include "orders/base/price.hpp"

namespace venuesim::perf {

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

inline void TextbookBook::work(Resting order, bool immediate) {
    Levels& far_side = levels(order.symbol, opposite(order.side));
    while (order.open > 0 && !far_side.empty() && far_side.begin()->first <= aggression(order.side, order.price)) {
        Level& level = far_side.begin()->second;
        Resting& maker = level.front();
        const Quantity qty = std::min(order.open, maker.open);
        report(EventKind::trade, order, qty, maker.price).other = maker.id;
        order.open -= qty;
        order.filled += qty;
        maker.open -= qty;
        maker.filled += qty;
        if (maker.open > 0) break;
        index_.erase(maker.id);
        level.pop_front();
        if (level.empty()) far_side.erase(far_side.begin());
    }
    if (order.open == 0) return;
    if (immediate) {
        report(EventKind::cancelled, order, order.open, no_price).reason = Reason::ioc;
        return;
    }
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

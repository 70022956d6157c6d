#include "engine/recorded/recorded_cross.hpp"

#include <algorithm>

#include "engine/commands/clock.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {
namespace {

/// Less goes first.
using Priority = std::tuple<std::int64_t, bool, std::uint64_t>;

Priority priority_at(Side side, Price price, bool is_hidden, std::uint64_t sequence) {
    return {exists(price) ? -aggression(side, price) : std::numeric_limits<std::int64_t>::min(), is_hidden, sequence};
}

/// no_price for a market order.
Price price_in_cross(const LiveOrder& order) {
    if (order.extra == nullptr) return order.limit;
    if (order.state().waiting == Waiting::no) return order.state().rank;
    return order.is_market() ? no_price : Price{order.limit};
}

Priority priority_of(const LiveOrder& order) {
    return priority_at(order.side, price_in_cross(order), order.hidden, order.sequence());
}

bool takes_part(const LiveOrder& order, const Instrument& instrument, const Record& cross) {
    const Waiting waiting = order.state().waiting;
    const bool open_is_to_come = cross.cross == Cross::halt && instrument.session == Session::pre_market;
    const bool is_for_it = (waiting == Waiting::for_cross || waiting == Waiting::for_open) && !open_is_to_come &&
                           (order.tif == TimeInForce::close) == (cross.cross == Cross::close) &&
                           !order.attributes().imbalance_only && !order.is(Trait::follows_market) &&
                           !order.is(Trait::waits_for_trigger);
    const Price price = price_in_cross(order);
    return (waiting == Waiting::no || is_for_it) && (!exists(price) || reaches(order.side, price, cross.price));
}

/// Nothing if the cross has left one of them unfilled at its price, since then it never came to this order.
std::optional<Quantity> recorded_shares_ahead(const LiveOrder& order, const Instrument& instrument, Price cross_price,
                                              std::span<const CrossFill> fills) {
    const Side side = order.side;
    const Priority own = priority_of(order);
    Quantity shares = 0;
    for (const CrossFill& fill : fills) {
        if (fill.side == side && priority_at(side, fill.price, false, fill.sequence) < own) shares += fill.qty;
    }
    const BookSide& book = instrument.book[side];
    for (Slice* slice = book.first(); slice != nullptr && reaches(side, slice->level->price, cross_price);
         slice = book.after(*slice)) {
        const LiveOrder& other = owner_of(*slice);
        const std::uint64_t sequence = (other.id & first_seed_id) != 0 ? 0 : other.sequence();
        if (!other.recorded || priority_at(side, other.limit, false, sequence) > own) continue;
        if (slice->level->price == cross_price) return std::nullopt;
        shares += slice->qty;
    }
    return shares;
}

}  // namespace

void CrossFill::archive(Archive& archive) {
    archive.record(side, price, sequence, qty);
    Archive::require_price(price);
    Archive::require(qty > 0 && qty <= highest_quantity && index(side) < both_sides.size(),
                     "a fill in a cross is impossible");
}

void join_cross(Core& core, Instrument& instrument, const Record& cross, std::span<const CrossFill> fills) {
    std::vector<LiveOrder*> orders = unrecorded_orders(instrument);
    // The orders on the book have been priced for Rule 201 already.
    const bool bars_short_sales = reaches(Side::sell, cross.price, view_of(core, instrument).short_sale_floor);
    std::erase_if(orders, [&](const LiveOrder* order) {
        const bool is_barred =
            bars_short_sales && order->marking == Marking::short_sale && order->state().waiting != Waiting::no;
        return is_barred || !takes_part(*order, instrument, cross);
    });
    std::ranges::stable_sort(orders, {},
                             [](const LiveOrder* order) { return std::pair(order->side, priority_of(*order)); });
    BySide<Quantity> left{{cross.qty, cross.qty}};
    for (LiveOrder* order : orders) {
        const std::optional<Quantity> ahead = recorded_shares_ahead(*order, instrument, cross.price, fills);
        const Quantity qty = ahead ? std::min<Quantity>(order->open, left[order->side] - *ahead) : 0;
        if (qty <= 0) continue;
        left[order->side] -= qty;
        emit(core, EventKind::trade, *order, qty, cross.price, {Cause::cross_trade_recorded, {fact(cross.cross)}})
            .other = recorded_id(0);
        count_fill(core, instrument, *order, qty, cross.price);
        shrink(core, instrument, *order, qty);
        if (order->open == 0) retire(core, instrument, *order);
    }
}

}  // namespace venuesim

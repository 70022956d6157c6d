#include "engine/matching.hpp"

#include <algorithm>
#include <array>

#include "engine/resting.hpp"
#include "engine/stops.hpp"
#include "orders/pricing.hpp"

namespace venuesim {
namespace {

bool is_self_trade(const Order& taker, const Order& maker) {
    return taker.extra != nullptr && taker.attributes().stp != SelfTrade::allow && taker.firm == maker.firm &&
           maker.attributes().stp != SelfTrade::allow;
}

/// A Midpoint Peg Post-Only order that locks another may not be used to jump ahead of that order.
bool is_shielded_by_lock(const Instrument& instrument, const Taker& taker, const Slice& slice, const Order& maker) {
    const Price price = slice.level->price;
    return maker.type == OrderType::midpoint_post_only && !taker.trades_now && taker.price == price &&
           instrument.book[taker.order.side].ladder().is_reached_by(price);
}

/// The first slice from `slice` on that may trade with a taker that has `wanted` shares left.
Slice* next_match(const Core& core, const Instrument& instrument, const Taker& taker, Slice* slice, Quantity wanted) {
    const Side side = taker.order.side;
    for (; slice != nullptr; slice = instrument.book[opposite(side)].after(*slice)) {
        if (through(side, slice->level->price, taker.limit)) break;
        const LiveOrder& maker = owner_of(*slice);
        if (maker.extra != nullptr && (wanted < minimum_of(maker, maker.open, core.rules, instrument.listing) ||
                                       is_shielded_by_lock(instrument, taker, *slice, maker))) {
            continue;
        }
        const bool too_small = taker.order.attributes().min_each &&
                               slice->qty < minimum_of(taker.order, wanted, core.rules, instrument.listing);
        return too_small ? nullptr : slice;
    }
    return nullptr;
}

Why why_traded(const Core& core, const Taker& taker, const Slice& slice) {
    const Order& order = taker.order;
    const Price price = slice.level->price;
    if (order.extra != nullptr) {
        if (taker.trades_now) return {Cause::trade_now_takes, {taker.price}};
        if (order.type == OrderType::midpoint_post_only) return {Cause::midpoint_crosses, {taker.price}};
        if (order.type == OrderType::post_only) {
            return {Cause::post_only_takes, {order.limit, post_only_threshold(order, core.rules)}};
        }
        if (has_discretion(order.attributes()) && through(order.side, price, taker.price)) {
            return {Cause::discretion_takes, {taker.price}};
        }
        if (through(order.side, price, taker.swept_quote)) return {Cause::iso_trade, {taker.swept_quote}};
    }
    constexpr std::array by_tier{Cause::market_first, Cause::displayed_first, Cause::hidden_next};
    return {by_tier[index(slice.tier)]};
}

void trade(Core& core, Instrument& instrument, const Taker& taker, Slice& slice) {
    LiveOrder& maker = owner_of(slice);
    const Quantity qty = std::min(taker.order.open, slice.qty);
    const Price price = slice.level->price;
    Event& event = emit(core, EventKind::trade, taker.order, qty, price, why_traded(core, taker, slice));
    event.other = maker.id;
    event.shown = shown_price(slice);

    count_fill(core, taker.order, qty, price);
    shrink(core, instrument, taker.order, qty);
    count_fill(core, maker, qty, price);
    maker.open -= static_cast<std::int32_t>(qty);
    if (slice.is_display_of_reserve) {
        reduce_display(core, instrument, static_cast<DisplaySlice&>(slice), qty);
        instrument.refills_due.push_back(maker.id);
    } else {
        reduce_slice(core, instrument, maker, slice, qty);
    }
    if (maker.open == 0) retire(core, instrument, maker);
    record_sale(instrument, price);
}

/// The incoming order's choice governs, and the resting order's cancel is reported first.
void prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, Slice& slice) {
    LiveOrder& maker = owner_of(slice);
    const SelfTrade choice = taker.attributes().stp;
    const Quantity prevented = std::min(taker.open, maker.open);
    const Price price = slice.level->price;
    const auto cancel = [&](LiveOrder& order, Cause cause) {
        const bool decrement = choice == SelfTrade::decrement;
        const Quantity qty = decrement ? prevented : order.open;
        order.extra->decremented += qty;
        cancel_shares(core, instrument, order, qty,
                      {Reason::self_trade, {decrement ? Cause::self_trade_decrement : cause, {prevented, price}}})
            .other = &order == &maker ? 1 : 0;
    };
    if (choice != SelfTrade::cancel_newest) cancel(maker, Cause::self_trade_oldest);
    if (choice != SelfTrade::cancel_oldest) cancel(taker, Cause::self_trade_newest);
    if (maker.open == 0) retire(core, instrument, maker);
}

}  // namespace

Slice* first_match(const Core& core, const Instrument& instrument, const Taker& taker) {
    return next_match(core, instrument, taker, instrument.book[opposite(taker.order.side)].first(), taker.order.open);
}

Quantity available(const Core& core, const Instrument& instrument, const Taker& taker) {
    const BookSide& book = instrument.book[opposite(taker.order.side)];
    Quantity wanted = taker.order.open;
    for (Slice* slice = first_match(core, instrument, taker); slice != nullptr && wanted > 0;
         slice = next_match(core, instrument, taker, book.after(*slice), wanted)) {
        if (!is_self_trade(taker.order, owner_of(*slice))) {
            wanted -= std::min<Quantity>(wanted, slice->qty);
        } else if (taker.order.attributes().stp != SelfTrade::cancel_oldest) {
            break;
        }
    }
    return taker.order.open - wanted;
}

void take(Core& core, Instrument& instrument, const Taker& taker) {
    while (taker.order.open > 0) {
        Slice* slice = first_match(core, instrument, taker);
        if (slice == nullptr) return;
        if (is_self_trade(taker.order, owner_of(*slice))) {
            prevent_self_trade(core, instrument, taker.order, *slice);
        } else {
            trade(core, instrument, taker, *slice);
        }
    }
}

void take_if_enough(Core& core, Instrument& instrument, const Taker& taker) {
    const Quantity minimum = minimum_of(taker.order, taker.order.open, core.rules, instrument.listing);
    if (minimum == 0 || available(core, instrument, taker) >= minimum) take(core, instrument, taker);
}

}  // namespace venuesim

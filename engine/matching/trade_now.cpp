#include "engine/matching/trade_now.hpp"

#include "engine/matching/route.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/trade_now.hpp"

namespace venuesim {
namespace {

/// From `slice` on, the first that takes when it is locked and that `locking_price` reaches.
Slice* next_lock_taker(const BookSide& book, Slice* slice, Price locking_price) {
    while (slice != nullptr && reaches(book.levels().side(), slice->level->price, locking_price)) {
        if (slice->marks.takes_when_locked) return slice;
        slice = slice->level->has_lock_takers() ? book.after(*slice) : book.after(*slice->level);
    }
    return nullptr;
}

}  // namespace

void take_from_rest(Core& core, Instrument& instrument, LiveOrder& order, Price range_end) {
    const Context now = context_of(core, instrument);
    const Price rank = order.state().rank;
    Taker taker{order, rank, working_price(order, {best_of(order.side, rank, range_end)}, now).price};
    if (const Cap cap = cap_on(order, rank, now); cap.effect != Cap::Effect::none)
        taker.limit = capped(order.side, taker.limit, cap.price);
    if (!exists(range_end)) taker.from_lock = trade_now_takes;
    sweep(core, instrument, taker, now.market, exists(range_end) && routes_again(order));
    if (order.open == 0) retire(core, instrument, order);
}

[[gnu::noinline]] void run_trade_now(Core& core, Instrument& instrument, Side side, Price locking_price) {
    const BookSide& book = instrument.book[side];
    const PriceLevels& far_side = instrument.book[opposite(side)].levels();
    for (Slice* slice = book.first(); slice != nullptr && far_side.is_reached_by(slice->level->price);) {
        slice = next_lock_taker(book, slice, locking_price);
        if (slice == nullptr) return;
        // Taking can remove the order's own slices, but no other from this side.
        LiveOrder& order = owner_of(*slice);
        while (slice != nullptr && &owner_of(*slice) == &order) slice = book.after(*slice);
        take_from_rest(core, instrument, order, no_price);
    }
}

}  // namespace venuesim

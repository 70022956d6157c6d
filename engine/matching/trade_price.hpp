// Whether a resting order trades with a taker that reaches it, and at what price.
#pragma once

#include "engine/matching/taker.hpp"

namespace venuesim {

/// Could `price`, as the rank of an order that `taker` meets, lie outside the NBBO?
inline bool may_be_outside_nbbo(const Instrument& instrument, Side taker, Price price) {
    return unlikely(through(opposite(taker), price, instrument.away.best_live(taker))) ||
           unlikely(instrument.book[taker].levels().is_reached_by(opposite(taker), price));
}

/// If not, any order there that has no conditions trades at `price`.
inline bool may_trade_elsewhere(const Instrument& instrument, const Taker& taker, Price price) {
    return unlikely(instrument.short_sales_restricted) ||
           (taker.is_under_nbbo && may_be_outside_nbbo(instrument, taker.order.side, price));
}

/// One side of the NBBO, less the away quotes that are used up.
inline Price live_quote(const Instrument& instrument, Side side) {
    return instrument.book[side].best_shown(instrument.listing.lot, instrument.away.best_live(side));
}

/// Where a taker has got to.
struct Progress {
    Quantity wanted = 0;    ///< The shares that it has left.
    bool is_trial = false;  ///< It only looks ahead, so what it would have taken by now is still on the book.
};

/// The price, and why it is not the resting order's rank, if it is not.
struct TradePrice {
    Price price = no_price;  ///< no_price if the order is passed over.
    Cause cause = Cause::none;
    bool bars_the_rest = false;  ///< Rule 201 keeps the taker from this slice, and so from all behind it.
};

TradePrice unusual_trade_price(const Core& core, const Instrument& instrument, const Taker& taker, Slice& slice,
                               Progress progress);

inline TradePrice trade_price(const Core& core, const Instrument& instrument, const Taker& taker, Slice& slice,
                              Progress progress) {
    const Price rank = slice.level->price;
    if (likely(!slice.marks.is_conditional) && likely(!may_trade_elsewhere(instrument, taker, rank))) return {rank};
    return unusual_trade_price(core, instrument, taker, slice, progress);
}

}  // namespace venuesim

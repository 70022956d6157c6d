// Who has set a price, and who sits where at it: what allocation needs to be told as orders arrive.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

inline bool is_on_parity(const Instrument& instrument) {
    return instrument.listing.allocation.base == Allocation::Base::parity;
}

/// Would `qty` shares displayed at `price` make a new best price? Under parity that must be a new NBBO.
inline bool sets_price(const Instrument& instrument, Side side, Quantity qty, Price price) {
    if (qty < instrument.listing.lot) return false;
    const Price away = is_on_parity(instrument) ? instrument.away.best(side) : no_price;
    const Price best = instrument.book[side].best_shown(instrument.listing.lot, away);
    return !exists(best) || through(side, price, best);
}

/// For an order that is about to be displayed at `price`.
inline void note_setter(const Instrument& instrument, Order& order, Price price) {
    order.set_price = sets_price(instrument, order.side, order.open, price);
}

void seat_participant(Core& core, Instrument& instrument, const Order& order, Price price);

/// For an order that is about to rest at `price`. A participant that has nothing there yet joins the wheel last.
inline void take_seat(Core& core, Instrument& instrument, const Order& order, Price price) {
    if (unlikely(core.has_own_seats) && is_on_parity(instrument)) seat_participant(core, instrument, order, price);
}

}  // namespace venuesim

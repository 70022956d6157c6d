// The market around a book: away quotes, sales, bands and halts, and how orders see them.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

MarketView view_of(const Core& core, const Instrument& instrument);

/// Is the view that the watchlist saw last still true? Finding out is far quicker than making a new one.
inline bool is_as_last_seen(const Instrument& instrument) {
    const MarketView& seen = instrument.watchlist.last_seen();
    const auto is_as_seen = [&](Side side) {
        return likely(instrument.away.best(side) == seen.away[side]) &&
               likely(instrument.away.best_live(side) == seen.live[side]);
    };
    return likely(instrument.seen_in == instrument.session) && likely(instrument.market_maker_pegs == 0) &&
           is_as_seen(Side::buy) && is_as_seen(Side::sell);
}

/// The market as it is now, for an order that may be priced by it.
Context current_view(const Core& core, Instrument& instrument);

/// Must follow any change to the away quotes, the bands, a halt or the short sale restriction.
void note_market_move(Instrument& instrument);

/// The LULD Plan runs in market hours only.
inline Price band_in_force(const Instrument& instrument, Side side) {
    return instrument.session == Session::market ? instrument.bands[side] : no_price;
}

}  // namespace venuesim

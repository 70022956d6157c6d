// The market around a book: away quotes, sales, bands and halts, and how orders see them.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

MarketView view_of(const Core& core, const Instrument& instrument);

/// The NBB for Rule 201. A halted book is no quote, so then it is the away markets', or else the last before the halt.
inline Price short_sale_bid(const Instrument& instrument, const MarketView& view) {
    if (!instrument.halted) return view.nbbo[Side::buy];
    return exists(view.away[Side::buy]) ? view.away[Side::buy] : instrument.bid_before_halt;
}

/// Is the view that the watchlist saw last still true? Finding out is far quicker than making a new one.
inline bool is_as_last_seen(const Instrument& instrument) {
    const MarketView& seen = instrument.watchlist.last_seen();
    const auto is_as_seen = [&](Side side) {
        return likely(instrument.away.best(side) == seen.away[side]) &&
               likely(instrument.away.best_live(side) == seen.live[side]);
    };
    return likely(instrument.view_is_fresh) && likely(instrument.derived_quotes == 0) && is_as_seen(Side::buy) &&
           is_as_seen(Side::sell);
}

void view_afresh(const Core& core, Instrument& instrument);

/// The market as it is now. The reference lasts until the next call.
inline const MarketView& current_view(const Core& core, Instrument& instrument) {
    if (!is_as_last_seen(instrument)) view_afresh(core, instrument);
    return instrument.watchlist.last_seen();
}

/// A copy of that, with all else that an order may be priced by.
inline Context context_of(const Core& core, Instrument& instrument) {
    return {core.rules,   instrument.listing,    current_view(core, instrument), core.now,         instrument.last_sale,
            core.imposed, &instrument.own_sales, instrument.most_worth,          instrument.halted};
}

/// Must follow any change to the away quotes, the bands, the session, a halt or the short sale restriction.
void note_market_move(Instrument& instrument);

/// The same, for a new date or session.
void note_date(const Core& core, Instrument& instrument);
/// The same, for a new listing.
void note_listing(const Rulebook& rules, Instrument& instrument);

/// The LULD Plan runs in market hours only, and its bands do not bind in a halt.
inline Price band_in_force(const Instrument& instrument, Side side) {
    return instrument.session == Session::market && !instrument.halted ? instrument.bands[side] : no_price;
}

}  // namespace venuesim

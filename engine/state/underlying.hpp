// What the market in an option's underlying, which is its root, means for the option.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Is a stock in a LULD limit or straddle state, by its bands and the other markets' quotes?
inline bool is_limited(const Instrument& stock) {
    const auto is_so = [&](Side side) {
        const Price quote = stock.away.best(side);
        const Price far_band = stock.bands[opposite(side)];
        return exists(quote) && (reaches(side, quote, stock.bands[side]) || through(opposite(side), quote, far_band));
    };
    return is_so(Side::buy) || is_so(Side::sell);
}

inline bool is_underlying_limited(const Core& core, const Instrument& instrument) {
    return instrument.kind == Instrument::Kind::series && core.rules.underlying_luld &&
           is_limited(core.active(instrument.family.root()));
}

inline bool may_trigger_stops(const Core& core, const Instrument& instrument) {
    return (instrument.session == Session::market || !core.rules.stops_in_market_hours) &&
           !is_underlying_limited(core, instrument);
}

/// The price at or above which nobody may buy the series; or no_price.
inline Price most_worth_of(const Instrument& instrument) {
    return instrument.most_worth != nullptr ? *instrument.most_worth : no_price;
}

}  // namespace venuesim

#include "engine/state/market_view.hpp"

#include <algorithm>
#include <limits>

namespace venuesim {
namespace {

/// Market Maker Pegs leave each other out, or they would chase one another away from the market.
Price maker_reference(const Instrument& instrument, Side side) {
    const BookSide& book = instrument.book[side];
    Price best = instrument.away.best(side);
    Price price = no_price;
    Quantity displayed = 0;
    for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
        if (exists(best) && !through(side, slice->level->price, best)) break;
        const Price shown = shown_price(*slice);
        if (!exists(shown) || owner_of(*slice).type == OrderType::market_maker_peg) continue;
        displayed = slice->qty + (shown == price ? displayed : 0);
        price = shown;
        if (displayed >= instrument.listing.lot) best = best_of(side, best, shown);
    }
    return exists(best) ? best : instrument.last_sale;
}

[[gnu::noinline]] Context view_afresh(const Core& core, Instrument& instrument) {
    const Context now{core.rules, instrument.listing, view_of(core, instrument)};
    if (instrument.watchers > 0) {
        instrument.watchlist.observe(now.market);
        instrument.seen_in = instrument.session;
    }
    return now;
}

}  // namespace

MarketView view_of(const Core& core, const Instrument& instrument) {
    MarketView view;
    for (const Side side : both_sides) {
        view.away[side] = instrument.away.best(side);
        view.live[side] = instrument.away.best_live(side);
        view.nbbo[side] = instrument.book[side].best_shown(instrument.listing.lot, view.away[side]);
        if (const Price band = band_in_force(instrument, side); core.rules.luld && exists(band)) {
            view.band[side] = instrument.listing.ticks.round_passive(side, band);
        }
        if (instrument.market_maker_pegs > 0) view.maker_reference[side] = maker_reference(instrument, side);
    }
    if (instrument.short_sales_restricted && core.rules.short_sale_rule && !view.crossed()) {
        view.short_sale_floor = view.nbbo[Side::buy];
    }
    view.protects = core.rules.protected_quotes && instrument.session == Session::market;
    view.maker_quotes_wide = core.now < core.rules.maker_peg.narrow_from || core.now >= core.rules.maker_peg.wide_from;
    return view;
}

[[gnu::flatten]] Context current_view(const Core& core, Instrument& instrument) {
    if (!is_as_last_seen(instrument)) return view_afresh(core, instrument);
    return {core.rules, instrument.listing, instrument.watchlist.last_seen()};
}

void note_market_move(Instrument& instrument) {
    instrument.market_moved = true;
    instrument.overrun_by_quotes.reset();
    instrument.seen_in.reset();
    using Limits = std::numeric_limits<std::int64_t>;
    for (const Side side : both_sides) {
        std::int64_t& clearance = instrument.clearance[side];
        clearance = Limits::max();
        if (const Price quote = instrument.away.best(opposite(side)); exists(quote)) {
            clearance = aggression(side, quote);
        }
        if (const Price band = instrument.bands[side]; exists(band)) {
            clearance = std::min(clearance, aggression(side, instrument.listing.ticks.round_passive(side, band)) + 1);
        }
        const bool is_restricted = side == Side::sell && instrument.short_sales_restricted;
        if (instrument.halted || is_restricted || !instrument.listing.allocation.is_by_time()) {
            clearance = Limits::min();
        }
    }
}

}  // namespace venuesim

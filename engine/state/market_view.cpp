#include "engine/state/market_view.hpp"

#include <algorithm>
#include <limits>

namespace venuesim {
namespace {

constexpr BySide<EnumSet<Condition>> fast_path_admits{
    {{{Condition::shares_out_fills, Condition::restricts_short_sales}, {Condition::shares_out_fills}}}};

/// Market Maker Pegs leave each other out, or they would chase one another away from the market.
Price maker_reference(const Instrument& instrument, Side side) {
    const Price best = instrument.book[side].best_underived(instrument.listing.lot, instrument.away.best(side));
    return exists(best) ? best : instrument.last_sale;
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
        if (instrument.derived_quotes > 0) view.maker_reference[side] = maker_reference(instrument, side);
    }
    if (instrument.short_sales_restricted && core.rules.short_sale_rule && (instrument.halted || !view.crossed())) {
        view.short_sale_floor = short_sale_bid(instrument, view);
    }
    view.protects = core.rules.protected_quotes && instrument.session == Session::market;
    view.maker_quotes_wide = core.now < core.rules.maker_peg.narrow_from || core.now >= core.rules.maker_peg.wide_from;
    return view;
}

[[gnu::flatten]] void view_afresh(const Core& core, Instrument& instrument) {
    instrument.watchlist.observe(view_of(core, instrument));
    instrument.view_is_fresh = true;
}

void note_market_move(Instrument& instrument) {
    instrument.market_moved = true;
    instrument.view_is_fresh = false;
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
        if (!instrument.conditions().is_within(fast_path_admits[side])) clearance = Limits::min();
    }
}

void note_date(const Core& core, Instrument& instrument) {
    instrument.is_past_expiry = instrument.kind == Instrument::Kind::series && core.date >= instrument.last_date &&
                                (core.date > instrument.last_date || core.now >= core.rules.market_close);
    note_market_move(instrument);
}

void note_listing(const Rulebook& rules, Instrument& instrument) {
    instrument.price_limit = static_cast<std::int32_t>(rules.price_limit_of(instrument.listing));
    instrument.notes_setters = !instrument.listing.allocation.is_by_time();
    instrument.takes_whole_cents = instrument.listing.ticks.is_in_whole_cents(cent);
    note_market_move(instrument);
}

}  // namespace venuesim

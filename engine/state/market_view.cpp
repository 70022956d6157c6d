#include "engine/state/market_view.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "engine/settling/settle.hpp"
#include "engine/state/last_sale.hpp"
#include "orders/base/units.hpp"
#include "orders/features/market_maker_peg.hpp"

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

[[gnu::noinline]] Situation look_afresh(const Core& core, Instrument& instrument) {
    const Situation now{core.rules, instrument.listing, view_of(core, instrument)};
    if (instrument.watchers > 0) {
        instrument.watchlist.observe(now.market);
        instrument.seen_in = core.session;
    }
    return now;
}

void require_price(Price price) { within(price, 1, highest_price, format_price); }

void settle_after_move(Core& core, Instrument& instrument) {
    note_market_move(instrument);
    settle(core, instrument);
}

Instrument& instrument_for(Core& core, SymbolId symbol) {
    core.symbol_names.require(index(symbol));
    return core.instrument(symbol);
}

}  // namespace

MarketView view_of(const Core& core, const Instrument& instrument) {
    MarketView view;
    for (const Side side : both_sides) {
        view.away[side] = instrument.away.best(side);
        view.live[side] = instrument.away.best_live(side);
        view.nbbo[side] = instrument.book[side].best_shown(instrument.listing.lot, view.away[side]);
        if (const Price band = band_in_force(core, instrument, side); core.rules.luld && exists(band)) {
            view.band[side] = instrument.listing.ticks.round_passive(side, band);
        }
        if (instrument.market_maker_pegs > 0) view.maker_reference[side] = maker_reference(instrument, side);
    }
    if (instrument.short_sales_restricted && core.rules.short_sale_rule && !view.crossed()) {
        view.short_sale_floor = view.nbbo[Side::buy];
    }
    view.protects = core.rules.protected_quotes && core.session == Session::market;
    view.maker_quotes_wide = core.now < maker_quotes_narrow_from || core.now >= maker_quotes_wide_from;
    return view;
}

[[gnu::flatten]] Situation look(const Core& core, Instrument& instrument) {
    if (!is_as_last_seen(core, instrument)) return look_afresh(core, instrument);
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

void apply(Core& core, const Quote& quote) {
    Instrument& instrument = instrument_for(core, quote.symbol);
    core.market_names.require(index(quote.market));
    for (const QuoteSide* side : {&quote.bid, &quote.ask}) {
        if (within(side->qty, 0, highest_quantity) > 0) require_price(side->price);
    }
    core.has_traded_or_quoted = true;
    const BySide<bool> changed = instrument.away.update(quote);
    if (!changed[Side::buy] && !changed[Side::sell] && instrument.luld == nullptr) return;
    const bool is_only_move = !instrument.market_moved && !instrument.halted;
    note_market_move(instrument);
    if (is_only_move) instrument.overrun_by_quotes = {{changed[Side::sell], changed[Side::buy]}};
    settle(core, instrument);
}

void apply(Core& core, const Sale& sale) {
    Instrument& instrument = instrument_for(core, sale.symbol);
    require_price(sale.price);
    within(sale.qty, 1, highest_quantity);
    if (sale.complex) {
        const BySide<Price> nbbo = look(core, instrument).market.nbbo;
        if (through(Side::buy, sale.price, nbbo[Side::sell]) || through(Side::sell, sale.price, nbbo[Side::buy])) {
            return;
        }
    }
    record_sale(core, instrument, sale.price);
    settle(core, instrument);
}

void apply(Core& core, const Bands& bands) {
    Instrument& instrument = instrument_for(core, bands.symbol);
    within(bands.low, 0, highest_price, format_price);
    require_price(bands.high);
    const Ticks& ticks = instrument.listing.ticks;
    const Price highest_allowed = ticks.round_passive(Side::buy, bands.high);
    if (highest_allowed < std::max<Price>(bands.low, 1)) {
        throw InputError("no valid price lies between the bands; give the lower band first");
    }
    instrument.bands = {{bands.high, bands.low > 0 ? bands.low : no_price}};
    settle_after_move(core, instrument);
}

void apply(Core& core, const ShortSaleRestriction& restriction) {
    Instrument& instrument = instrument_for(core, restriction.symbol);
    if (std::exchange(instrument.short_sales_restricted, restriction.on) == restriction.on) return;
    announce(core, instrument, restriction.on ? Status::ssr_on : Status::ssr_off);
    settle_after_move(core, instrument);
}

void apply(Core& core, const ListBook& list) {
    const Instrument& instrument = instrument_for(core, list.symbol);
    for (const Side side : both_sides) {
        const BookSide& book = instrument.book[side];
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            const EventKind kind = side == Side::buy ? EventKind::bid : EventKind::ask;
            emit(core, kind, owner_of(*slice), slice->qty, slice->level->price).shown = shown_price(*slice);
        }
    }
}

}  // namespace venuesim

#include "engine/commands/market_data.hpp"

#include <algorithm>
#include <utility>

#include "engine/settling/settle.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/underlying.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

void require_price(Price price) { within(price, 1, highest_price, format_price); }

void settle_after_move(Core& core, Instrument& instrument) {
    note_market_move(instrument);
    settle(core, instrument);
}

/// Do the stops in this root's series wait for its limit or straddle state to end?
bool holds_stops_back(const Core& core, const Instrument& instrument) {
    return unlikely(core.rules.underlying_luld) && instrument.kind == Instrument::Kind::stock && is_limited(instrument);
}

void free_stops(Core& core, const Instrument& root) {
    if (is_limited(root)) return;
    for (const SymbolId member : root.family.members) {
        Instrument& series = core.active(member);
        if (!series.triggers[Side::buy].empty() || !series.triggers[Side::sell].empty()) settle(core, series);
    }
}

void take_quote(Core& core, Instrument& instrument, const Quote& quote) {
    if (!instrument.away.update(quote) && instrument.luld == nullptr) return;
    const bool is_only_move = !instrument.market_moved && !instrument.halted;
    note_market_move(instrument);
    if (is_only_move && instrument.watchers == 0) {  // No quote moves a plain order.
        instrument.market_moved = false;
        return;
    }
    settle(core, instrument);
}

Instrument& instrument_for(Core& core, SymbolId symbol) {
    core.symbol_names.require(index(symbol));
    return core.instrument(symbol);
}

}  // namespace

void apply(Core& core, const Quote& quote) {
    Instrument& instrument = instrument_for(core, quote.symbol);
    core.market_names.require(index(quote.market));
    for (const QuoteSide* side : {&quote.bid, &quote.ask}) {
        if (within(side->qty, 0, highest_quantity) > 0) require_price(side->price);
    }
    core.has_traded_or_quoted = true;
    const bool held_stops = holds_stops_back(core, instrument);
    take_quote(core, instrument, quote);
    if (held_stops) free_stops(core, instrument);
}

void apply(Core& core, const Sale& sale) {
    Instrument& instrument = instrument_for(core, sale.symbol);
    require_price(sale.price);
    within(sale.qty, 1, highest_quantity);
    if (sale.complex) {
        const BySide<Price> nbbo = current_view(core, instrument).nbbo;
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
    const bool held_stops = holds_stops_back(core, instrument);
    instrument.bands = {{bands.high, bands.low > 0 ? bands.low : no_price}};
    settle_after_move(core, instrument);
    if (held_stops) free_stops(core, instrument);
}

void apply(Core& core, const ShortSaleRestriction& restriction) {
    Instrument& instrument = instrument_for(core, restriction.symbol);
    instrument.restriction_carries = restriction.on && !is_closed_all_day(core.rules);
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

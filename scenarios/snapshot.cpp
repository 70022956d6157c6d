#include "scenarios/snapshot.hpp"

#include "engine/state/market_view.hpp"
#include "orders/features/pegging.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_gauges = 24;

Snapshot::Place place_of(Slice& slice, const Interpreter& state) {
    const LiveOrder& order = owner_of(slice);
    const Price shown = shown_price(slice);
    const std::string_view kind = exists(shown) ? "displayed" : order.hidden ? "hidden" : "reserve";
    return {state.names().name_of(order.id),
            order.side,
            slice.qty,
            slice.level->price,
            shown,
            kind,
            order.follows_market(),
            collar_price(order, state.venue().core().rules)};
}

std::vector<Snapshot::Gauge> gauges_of(const Core& core) {
    std::vector<Snapshot::Gauge> gauges;
    for (std::size_t firm = 0; firm < core.firms.size() && gauges.size() < most_gauges; ++firm) {
        const FirmRisk& risk = core.firms[firm].risk;
        for (const Measure measure : all_measures) {
            const Money limit = risk.limits().exposure_limit(measure);
            if (limit == unlimited) continue;
            const auto* breach = risk.ledger.breach();
            gauges.push_back({core.firm_names.at(firm), measure_words[index(measure)],
                              clamped(risk.ledger.exposure(measure)), limit,
                              breach != nullptr && breach->front() == fact(measure)});
        }
    }
    return gauges;
}

}  // namespace

Snapshot take_snapshot(const Interpreter& state, SymbolId symbol, std::size_t depth) {
    Core& core = state.venue().core();
    const Instrument& instrument = core.instrument(symbol);
    const MarketView market = view_of(core, instrument);
    Snapshot snapshot{state.venue().name(symbol), core.now, instrument.halted, false, market.nbbo, market.band};
    for (const Side side : both_sides) {
        const BookSide& book = instrument.book[side];
        Slice* slice = book.first();
        for (std::size_t taken = 0; slice != nullptr && taken < depth; slice = book.after(*slice), ++taken) {
            snapshot.places.push_back(place_of(*slice, state));
        }
        snapshot.truncated = snapshot.truncated || slice != nullptr;
        for (const AwayQuote& quote : instrument.away.quotes(side)) {
            if (exists(quote.price) && quote.size > 0) {
                snapshot.away.push_back({state.venue().name(quote.market), side, quote.left, quote.price});
            }
        }
    }
    snapshot.gauges = gauges_of(core);
    return snapshot;
}

}  // namespace venuesim

#include "engine/commands/book_view.hpp"

#include "engine/commands/venue_view.hpp"
#include "engine/state/market_view.hpp"
#include "orders/features/peg_collar.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_gauges = 24;

BookView::Place describe_place(Slice& slice, const Rulebook& rules, const OrderNamer& name_of) {
    const LiveOrder& order = owner_of(slice);
    const Price shown = shown_price(slice);
    const std::string_view kind = exists(shown) ? "displayed" : order.hidden ? "hidden" : "reserve";
    return {name_of(order.id),
            order.side,
            slice.qty,
            slice.level->price,
            shown,
            kind,
            order.is(Trait::follows_market),
            collar_price(order, rules)};
}

std::vector<BookView::Gauge> gauges_of(const Venue& venue) {
    std::vector<BookView::Gauge> gauges;
    for (std::size_t number = 0; number < firm_count(venue) && gauges.size() < most_gauges; ++number) {
        const auto firm = static_cast<FirmId>(number);
        for (const Measure measure : all_measures) {
            const Money limit = risk_limits_of(venue, firm).exposure_limit(measure);
            if (limit == unlimited) continue;
            gauges.push_back({venue.name(firm), measure_words[index(measure)],
                              clamped(exposure_of(venue, firm, measure)), limit, breach_of(venue, firm) == measure});
        }
    }
    return gauges;
}

}  // namespace

BookView view_book(const Venue& venue, SymbolId symbol, std::size_t depth, const OrderNamer& name_of) {
    Core& core = venue.core();
    const Instrument& instrument = core.instrument(symbol);
    const MarketView market = view_of(core, instrument);
    BookView view{venue.name(symbol), core.now, core.date, instrument.halted, false, market.nbbo, market.band};
    for (const Side side : both_sides) {
        const BookSide& book = instrument.book[side];
        Slice* slice = book.first();
        for (std::size_t taken = 0; slice != nullptr && taken < depth; slice = book.after(*slice), ++taken) {
            view.places.push_back(describe_place(*slice, core.rules, name_of));
        }
        view.truncated = view.truncated || slice != nullptr;
        for (const AwayQuote& quote : instrument.away.quotes(side)) {
            if (exists(quote.price) && quote.size > 0) {
                view.away.push_back({venue.name(quote.market), side, quote.left, quote.price});
            }
        }
    }
    view.gauges = gauges_of(venue);
    return view;
}

BySide<Price> nbbo_of(const Venue& venue, SymbolId symbol) {
    return view_of(venue.core(), venue.core().instrument(symbol)).nbbo;
}

bool is_halted(const Venue& venue, SymbolId symbol) { return venue.core().instrument(symbol).halted; }

bool has_operational_halt(const Venue& venue, SymbolId symbol) {
    return venue.core().instrument(symbol).halts[index(HaltKind::operational)];
}

bool has_regulatory_halt(const Venue& venue, SymbolId symbol) {
    return venue.core().instrument(symbol).halts.count() > (has_operational_halt(venue, symbol) ? 1U : 0U);
}

Price last_trade_of(const Venue& venue, SymbolId symbol) { return venue.core().instrument(symbol).last_trade; }

Price last_sale_of(const Venue& venue, SymbolId symbol) { return venue.core().instrument(symbol).last_sale; }

bool is_recording_crossed(const Venue& venue, SymbolId symbol) {
    const Instrument& instrument = venue.core().instrument(symbol);
    const auto best = [&](Side side) {
        Slice* slice = instrument.book[side].first();
        while (slice != nullptr && !owner_of(*slice).recorded) slice = instrument.book[side].after(*slice);
        return slice != nullptr ? Price{slice->level->price} : no_price;
    };
    if (instrument.halted || instrument.session != Session::market) return false;
    const Price offer = best(Side::sell);
    return exists(offer) && best(Side::buy) >= offer;
}

std::vector<DisplayedLevel> displayed_levels(const Venue& venue, SymbolId symbol, Side side, std::size_t depth) {
    const PriceLevels& levels = venue.core().instrument(symbol).book[side].levels();
    std::vector<DisplayedLevel> shown;
    shown.reserve(depth);
    for (Level* level = levels.best(); level != nullptr && shown.size() < depth; level = levels.after(*level)) {
        if (level->displayed > 0)
            shown.push_back({level->price, level->displayed, level->queue(Tier::displayed).size()});
    }
    return shown;
}

std::optional<QueuePlace> queue_place_of(const Venue& venue, OrderId id) {
    const LiveOrder* order = venue.core().orders.find(id);
    if (order == nullptr) return std::nullopt;
    const bool has_display = order->extra != nullptr && !tracking_of(*order).displays.empty();
    const ArenaPtr<Level> level = has_display ? tracking_of(*order).displays.front()->level : order->level;
    if (level == nullptr) return std::nullopt;
    QueuePlace place;
    const BookSide& book = venue.core().instrument(order->symbol).book[order->side];
    for (Slice* slice = &level->front(); &owner_of(*slice) != order; slice = book.after(*slice)) {
        place.shares += slice->qty;
        ++place.orders;
    }
    return place;
}

}  // namespace venuesim

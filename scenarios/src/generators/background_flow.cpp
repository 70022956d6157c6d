#include "scenarios/src/generators/background_flow.hpp"

#include <algorithm>
#include <bit>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t usual_depth = 120;  ///< Resting orders in a symbol.
constexpr std::int64_t furthest_ticks = 40;
constexpr std::int64_t opening_levels = 5;
constexpr Nanos scripted_gap = 50 * millisecond;

FlowSymbol starting_point(const Venue& venue, SymbolId symbol) {
    const Listing& listing = listing_of(venue, symbol);
    const BySide<Price> nbbo = nbbo_of(venue, symbol);
    const Price tick = listing.ticks.at(highest_price);
    Price price = exists(listing.close) ? listing.close : 100 * dollar;
    if (exists(nbbo[Side::sell])) price = nbbo[Side::sell] - tick;
    if (exists(nbbo[Side::buy])) price = nbbo[Side::buy];
    return {symbol, price / tick * tick, tick, listing.lot > 1 ? listing.lot : 10};
}

std::vector<FlowSymbol> listed(Venue& venue, const std::vector<std::string>& names) {
    std::vector<FlowSymbol> symbols;
    symbols.reserve(names.size());
    for (const std::string& name : names) symbols.push_back(starting_point(venue, venue.symbol(name)));
    return symbols;
}

}  // namespace

BackgroundFlow::BackgroundFlow(std::uint64_t seed, const std::vector<FlowSymbol>& symbols, Nanos start, Nanos gap)
    : random_(seed), time_(start), gap_(gap) {
    for (const FlowSymbol& symbol : symbols) add(symbol);
}

BackgroundFlow::Market& BackgroundFlow::add(const FlowSymbol& symbol) {
    Market& market = markets_.emplace_back(Market{symbol, {}});
    market.price = std::max(symbol.price, (furthest_ticks + 1) * symbol.tick);
    return market;
}

void BackgroundFlow::open(const FlowSymbol& symbol) {
    Market& market = add(symbol);
    opening_.emplace_back(quote(market));
    for (std::int64_t behind = 0; behind < opening_levels; ++behind) {
        for (const Side side : both_sides) {
            const Price price = market.price + (side == Side::buy ? -behind : behind + 1) * market.tick;
            opening_.emplace_back(NewOrder{++last_id_, side, market.lot * random_.between(2, 5), price, market.id});
            market.resting.push_back({last_id_, side});
        }
    }
}

bool BackgroundFlow::set_paused(SymbolId symbol, bool is_paused) {
    if (const auto paused = paused_.find(symbol); paused != paused_.end()) {
        if (!is_paused) markets_.push_back(std::move(paused_.extract(paused).mapped()));
        return true;
    }
    const auto running = std::ranges::find(markets_, symbol, &Market::id);
    if (running == markets_.end()) return false;
    if (is_paused) {
        paused_[symbol] = std::move(*running);
        markets_.erase(running);
    }
    return true;
}

BackgroundFlow::Step BackgroundFlow::next(const std::function<bool(OrderId)>& is_open) {
    if (is_opening()) {
        Step step = opening_.front();
        opening_.pop_front();
        return step;
    }
    // Messages come in bursts, and each doubling of the list of symbols gets an equal share of them.
    time_ += random_.chance(25) ? random_.between(0, 7 * gap_) : random_.between(0, gap_ / 3);
    const std::int64_t reach = std::int64_t{1}
                               << random_.between(0, static_cast<std::int64_t>(std::bit_width(markets_.size())));
    Market& market = markets_[random_.between(0, std::min(reach, std::ssize(markets_)) - 1)];

    if (random_.chance(2)) return move(market);
    if (random_.chance(4)) return order(market, true);
    while (random_.between(1, 2 * usual_depth) <= std::ssize(market.resting)) {
        Resting& chosen = market.resting[random_.between(0, std::ssize(market.resting) - 1)];
        const auto [id, side] = chosen;
        const bool open = is_open(id);
        if (open && random_.chance(12)) return Replace{.id = id, .price = passive_price(market, side)};
        chosen = market.resting.back();
        market.resting.pop_back();
        if (open) return Cancel{id};
    }
    return order(market, false);
}

Quote BackgroundFlow::move(Market& market) {
    const bool falls = random_.chance(50) && market.price > (furthest_ticks + 1) * market.tick;
    market.price += falls ? -market.tick : market.tick;
    return quote(market);
}

Quote BackgroundFlow::quote(const Market& market) {
    const auto size = [&] { return market.lot * random_.between(1, 10); };
    return {market.id, {}, {size(), market.price - market.tick}, {size(), market.price + 2 * market.tick}};
}

NewOrder BackgroundFlow::order(Market& market, bool takes) {
    const Side side = random_.chance(50) ? Side::buy : Side::sell;
    const Quantity qty = random_.chance(30) ? random_.between(1, market.lot) : market.lot * random_.between(1, 3);
    NewOrder order{.id = ++last_id_, .side = side, .qty = qty, .symbol = market.id};
    order.tif = takes ? TimeInForce::ioc : TimeInForce::ext;
    order.price = takes ? market.price + (side == Side::buy ? 2 : -1) * market.tick : passive_price(market, side);
    if (!takes) market.resting.push_back({order.id, side});
    return order;
}

Price BackgroundFlow::passive_price(const Market& market, Side side) {
    const std::int64_t behind = random_.between(0, random_.chance(75) ? 3 : furthest_ticks);
    return market.price + (side == Side::buy ? -behind : behind + 1) * market.tick;
}

ScriptedFlow::ScriptedFlow(std::uint64_t seed, Interpreter& interpreter, const std::vector<std::string>& symbols)
    : interpreter_(interpreter),
      flow_(seed, listed(interpreter.venue(), symbols), interpreter.venue().now(), scripted_gap),
      // A venue that carries on from its journal has had a flow before, whose names are used.
      prefix_(fmt::format("bg{}-", highest_order_id(interpreter.venue()))) {}

void ScriptedFlow::set_on(SymbolId symbol, bool is_on) {
    if (!flow_.set_paused(symbol, !is_on) && is_on) flow_.open(starting_point(interpreter_.venue(), symbol));
}

std::string ScriptedFlow::name_of(OrderId id) const { return prefix_ + std::to_string(id); }

Statement ScriptedFlow::next() {
    const Venue& venue = interpreter_.venue();
    flow_.skip_to(venue.now());
    const BackgroundFlow::Step step =
        flow_.next([&](OrderId id) { return venue.find(interpreter_.names().find(name_of(id))).has_value(); });
    if (const auto* cancel = std::get_if<Cancel>(&step)) return parse_statement("cancel " + name_of(cancel->id));
    if (const auto* replace = std::get_if<Replace>(&step)) {
        return parse_statement(
            fmt::format("replace {} @ {}", name_of(replace->id), format_price(replace->price.value_or(0))));
    }
    std::string line;
    if (const auto* order = std::get_if<NewOrder>(&step)) {
        // An order that would take cannot do so while its symbol queues, so it joins the rotation.
        const char* takes = is_queuing(venue, order->symbol) ? " tif=open" : " tif=ioc";
        line = fmt::format("{} {} {} @ {}{} firm=MARKET symbol=", word(order->side), name_of(order->id), order->qty,
                           format_price(order->price), order->tif == TimeInForce::ioc ? takes : "");
        append_word(line, venue.name(order->symbol));
    } else {
        const auto& [symbol, market, bid, ask] = std::get<Quote>(step);
        line = fmt::format("quote AWAY {}@{} {}@{} symbol=", bid.qty, format_price(bid.price), ask.qty,
                           format_price(ask.price));
        append_word(line, venue.name(symbol));
    }
    return parse_statement(line);
}

}  // namespace venuesim

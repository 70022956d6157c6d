#include "scenarios/src/checking/auditor.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/settling/settle.hpp"
#include "engine/state/market_view.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

template <class... Facts>
void require(bool holds, fmt::format_string<const Facts&...> complaint, const Facts&... facts) {
    if (!holds) throw InvariantBroken(fmt::format(complaint, facts...));
}

}  // namespace

void Auditor::audit(const Venue& venue, Events events) {
    const Core& core = venue.core();
    if (core.follows_recording) return;  // A recording changes the books without events, and may cross them.
    for (const Event& event : events) count(core, event);
    check_shares(core);
    check_books(core);
    time_ = core.now;
}

void Auditor::count(const Core& core, const Event& event) {
    switch (event.kind) {
        case EventKind::accepted: orders_[event.id] = {event.qty, event.price, static_cast<FirmId>(event.other)}; break;
        case EventKind::replaced:
            orders_[event.id].open = event.qty;
            orders_[event.id].limit = event.price;
            break;
        case EventKind::posted:
        case EventKind::repriced: orders_[event.id].is_displayed = exists(event.shown); break;
        case EventKind::cancelled:
        case EventKind::routed: orders_[event.id].open -= event.qty; break;
        case EventKind::returned: orders_[event.id].open += event.qty; break;
        case EventKind::away_fill: executed_[orders_[event.id].firm] += Total{event.qty} * event.price; break;
        case EventKind::bands: markets_[event.symbol].bands = {{event.shown, event.price}}; break;
        case EventKind::trade:
            check_trade(core, event, event.side, event.id);
            check_trade(core, event, opposite(event.side), event.other);
            break;
        default: break;
    }
}

void Auditor::check_trade(const Core& core, const Event& trade, Side side, OrderId id) {
    Position& order = orders_[id];
    order.open -= trade.qty;
    executed_[order.firm] += Total{trade.qty} * trade.price;
    const std::string price = format_price(trade.price);
    const bool is_taker = id == trade.id;
    const bool uses_discretion = is_taker && circumstance_of(trade) == Circumstance::discretion;
    require(trade.qty > 0, "a trade has no shares");
    require(uses_discretion || !through(side, trade.price, order.limit), "a trade at {} is through a limit", price);
    if (circumstance_of(trade) == Circumstance::in_auction || session_at(core.rules, trade.time) != Session::market)
        return;

    // While the clock moves, the market can change between a trade and the end of the command.
    const Instrument& instrument = *core.instruments[index(trade.symbol)];
    const Market& before = markets_[trade.symbol];
    const bool clock_moved = core.now != time_;
    const bool bands_may_move = clock_moved || instrument.luld != nullptr;
    require(!core.rules.luld || !through(side, trade.price, instrument.bands[side]) ||
                (bands_may_move && !through(side, trade.price, before.bands[side])),
            "a trade at {} is outside the bands", price);

    const bool is_iso = circumstance_of(trade) == Circumstance::sweep || (uses_discretion && trade.facts[1] != 0);
    // An away market that crosses a displayed order has no claim against it.
    const bool is_exempt = is_taker ? is_iso : order.is_displayed;
    require(!core.rules.protected_quotes || is_exempt ||
                !through(side, trade.price, instrument.away.best_live(opposite(side))) ||
                (clock_moved && !through(side, trade.price, before.protected_quotes[opposite(side)])),
            "a trade at {} is through a protected quote", price);
}

void Auditor::check_shares(const Core& core) {
    for (const auto& [id, position] : orders_) {
        const LiveOrder* order = core.orders.find(id);
        const Quantity open = order != nullptr ? order->open : 0;
        require(open == position.open, "an order has {} shares open, but its events leave {}", open, position.open);
    }
    std::erase_if(orders_, [&](const auto& entry) { return core.orders.find(entry.first) == nullptr; });
    require(orders_.size() == core.orders.size(), "an open order was never accepted");
}

void Auditor::check_books(const Core& core) {
    std::vector<Total> booked(core.firms.size());
    std::map<const LiveOrder*, Quantity> resting;
    for (const auto& instrument : core.instruments) {
        BySide<Price> shown = no_prices;
        for (const Side side : both_sides) {
            const BookSide& book = instrument->book[side];
            for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
                booked[index(owner_of(*slice).firm)] += Total{slice->qty} * slice->level->price;
                resting[&owner_of(*slice)] += slice->qty;
                shown[side] = best_of(side, shown[side], shown_price(*slice));
            }
            markets_[instrument->id].protected_quotes[side] = instrument->away.best_live(side);
        }
        markets_[instrument->id].bands = instrument->bands;
        require(
            instrument->halted || !exists(shown[Side::buy]) || !reaches(Side::buy, shown[Side::buy], shown[Side::sell]),
            "the displayed book is locked or crossed");
    }
    for (const auto& [order, qty] : resting) {
        require(order->open == qty, "an order has {} shares open, but {} on the book", order->open, qty);
    }
    for (std::size_t firm = 0; firm < booked.size(); ++firm) {
        const Ledger& ledger = core.firms[firm].risk.ledger;
        require(ledger.exposure(Measure::open) == booked[firm] &&
                    ledger.exposure(Measure::executed) == executed_[static_cast<FirmId>(firm)],
                "the exposure of {} differs from a recount", core.firm_names.at(firm));
    }
}

CheckingListener::CheckingListener(const std::string& file, const std::string& venue, ScriptListener* next)
    : file_(file), options_{venue, std::filesystem::path(file).parent_path()}, next_(next) {}

void CheckingListener::on_scenario(const std::string& title, std::size_t line) {
    twin_.emplace(options_);
    auditor_ = {};
    if (next_ != nullptr) next_->on_scenario(title, line);
}

void CheckingListener::on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                                  const Interpreter& state) {
    if (next_ != nullptr) next_->on_command(statement, line, std::move(reports), state);
    try {
        auditor_.audit(state.venue(), state.events());
        check_twin(statement, state.events());
    } catch (const InvariantBroken& fault) {
        throw InvariantBroken(fmt::format("{}:{}: invariant broken: {}", file_, line, fault.what()));
    }
}

void CheckingListener::check_twin(const Statement& statement, Events events) {
    Interpreter& twin = twin_.has_value() ? *twin_ : twin_.emplace(options_);
    twin.execute(statement);
    require(std::ranges::equal(twin.events(), events), "the same input gave other events on a second venue");
    Core& core = twin.venue().core();
    core.events.clear();
    for (const auto& instrument : core.instruments) {
        instrument->watchlist.recheck_all();
        note_market_move(*instrument);
        settle(core, *instrument);
    }
    if (const Events late = core.events.view(); !late.empty()) {
        throw InvariantBroken("the command left this unsettled: " +
                              to_text(make_report(late.front(), twin.venue(), twin.names())));
    }
}

}  // namespace venuesim

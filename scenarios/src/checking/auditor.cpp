#include "scenarios/src/checking/auditor.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {
namespace {

template <class... Facts>
void require(bool holds, fmt::format_string<const Facts&...> complaint, const Facts&... facts) {
    if (!holds) throw InvariantBroken(fmt::format(complaint, facts...));
}

}  // namespace

void Auditor::audit(const Venue& venue, Events events) {
    if (follows_recording(venue)) return;
    for (const Event& event : events) count(venue, event);
    check_shares(venue);
    check_books(venue);
    time_ = venue.now();
}

void Auditor::count(const Venue& venue, const Event& event) {
    switch (event.kind) {
        case EventKind::accepted: orders_[event.id] = {event.qty, event.price, event.firm()}; break;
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
        case EventKind::bands: bounds_[event.symbol].bands = {{event.shown, event.price}}; break;
        case EventKind::trade:
            check_trade(venue, event, event.side, event.id);
            check_trade(venue, event, opposite(event.side), event.maker());
            break;
        default: break;
    }
}

void Auditor::check_trade(const Venue& venue, const Event& trade, Side side, OrderId id) {
    Position& order = orders_[id];
    order.open -= trade.qty;
    executed_[order.firm] += Total{trade.qty} * trade.price;
    const std::string price = format_price(trade.price);
    const Rulebook& rules = rulebook_of(venue);
    const bool is_taker = id == trade.id;
    const bool uses_discretion = is_taker && circumstance_of(trade) == Circumstance::discretion;
    require(trade.qty > 0, "a trade has no shares");
    require(uses_discretion || !through(side, trade.price, order.limit), "a trade at {} is through a limit", price);
    if (circumstance_of(trade) == Circumstance::in_auction || session_at(rules, trade.time) != Session::market) return;

    // While the clock moves, the market can change between a trade and the end of the command.
    const PriceBounds now = price_bounds_of(venue, trade.symbol);
    const PriceBounds& before = bounds_[trade.symbol];
    const bool clock_moved = venue.now() != time_;
    const bool bands_may_move = clock_moved || now.bands_follow_trades;
    require(!rules.luld || !through(side, trade.price, now.bands[side]) ||
                (bands_may_move && !through(side, trade.price, before.bands[side])),
            "a trade at {} is outside the bands", price);

    const bool is_iso = circumstance_of(trade) == Circumstance::sweep || (uses_discretion && trade.facts[1] != 0);
    // An away market that crosses a displayed order has no claim against it.
    const bool is_exempt = is_taker ? is_iso : order.is_displayed;
    require(!rules.protected_quotes || is_exempt || !through(side, trade.price, now.protected_quotes[opposite(side)]) ||
                (clock_moved && !through(side, trade.price, before.protected_quotes[opposite(side)])),
            "a trade at {} is through a protected quote", price);
}

void Auditor::check_shares(const Venue& venue) {
    for (const auto& [id, position] : orders_) {
        const Order* order = open_order(venue, id);
        const Quantity open = order != nullptr ? order->open : 0;
        require(open == position.open, "an order has {} shares open, but its events leave {}", open, position.open);
    }
    std::erase_if(orders_, [&](const auto& entry) { return open_order(venue, entry.first) == nullptr; });
    require(orders_.size() == open_order_count(venue), "an open order was never accepted");
}

void Auditor::check_books(const Venue& venue) {
    std::vector<Total> booked(firm_count(venue));
    std::map<const Order*, Quantity> resting;
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        BySide<Price> best = no_prices;
        for_each_place(venue, symbol, [&](const Order& owner, Quantity qty, Price rank, Price shown) {
            booked[index(owner.firm)] += Total{qty} * rank;
            resting[&owner] += qty;
            best[owner.side] = best_of(owner.side, best[owner.side], shown);
        });
        bounds_[symbol] = price_bounds_of(venue, symbol);
        require(is_halted(venue, symbol) || !exists(best[Side::buy]) ||
                    !reaches(Side::buy, best[Side::buy], best[Side::sell]),
                "the displayed book is locked or crossed");
    }
    for (const auto& [order, qty] : resting) {
        require(order->open == qty, "an order has {} shares open, but {} on the book", order->open, qty);
    }
    for (std::size_t number = 0; number < booked.size(); ++number) {
        const auto firm = static_cast<FirmId>(number);
        require(exposure_of(venue, firm, Measure::open) == booked[number] &&
                    exposure_of(venue, firm, Measure::executed) == executed_[firm],
                "the exposure of {} differs from a recount", venue.name(firm));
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
    if (const Events late = settle_again(twin.venue()); !late.empty()) {
        throw InvariantBroken("the command left this unsettled: " +
                              to_text(make_report(late.front(), twin.venue(), twin.names())));
    }
}

}  // namespace venuesim

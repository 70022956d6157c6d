#include "scenarios/src/replay/order_results.hpp"

#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

std::int64_t rounded(std::int64_t total, std::int64_t count) {
    return (total + (total < 0 ? -count : count) / 2) / count;
}

/// With the fee for each share.
std::pair<std::string_view, std::int64_t> liquidity_of(const Event& event, OrderId id, const Fees& fees) {
    if (event.kind == EventKind::away_fill) return {"routed", fees.route};
    if (circumstance_of(event) == Circumstance::in_auction) return {"cross", fees.cross};
    if (id == event.id) return {"removed", fees.take};
    return {"added", fees.add};
}

}  // namespace

bool concerns_user(const Event& event) {
    const bool is_maker = event.kind == EventKind::trade && !is_recorded(event.maker());
    return is_maker || (event.id != 0 && !is_recorded(event.id));
}

Price OrderOutcome::average_price() const { return filled > 0 ? rounded(value, filled) : no_price; }

Price OrderOutcome::slippage() const {
    if (filled == 0 || !exists(doubled_midpoint)) return no_price;
    return aggression(side, rounded(2 * value - doubled_midpoint * filled, 2 * filled));
}

OutcomeKeeper::OutcomeKeeper(const Interpreter& interpreter, Outcomes& outcomes, const Fees& fees)
    : interpreter_(interpreter), outcomes_(outcomes), fees_(fees) {}

Holding& OutcomeKeeper::position_in(SymbolId symbol) {
    Holding*& position = watched_[symbol];
    if (position == nullptr) position = &outcomes_.positions[interpreter_.venue().name(symbol)];
    return *position;
}

Quantity OutcomeKeeper::shares_of(SymbolId symbol) const {
    const auto found = outcomes_.positions.find(interpreter_.venue().name(symbol));
    return found != outcomes_.positions.end() ? found->second.shares() : 0;
}

std::optional<Millionths> OutcomeKeeper::midpoint_of(SymbolId symbol) const {
    const auto [bid, ask] = nbbo_of(interpreter_.venue(), symbol).values;
    return exists(bid) && exists(ask) ? std::optional((bid + ask) * millionths_a_unit / 2) : std::nullopt;
}

void OutcomeKeeper::watch(SymbolId symbol) {
    const Venue& venue = interpreter_.venue();
    if (symbol != interpreter_.current_symbol() && !outcomes_.positions.contains(venue.name(symbol))) return;
    Holding& position = position_in(symbol);
    if (const auto midpoint = midpoint_of(symbol)) {
        position.mark = midpoint;
    } else if (const Price sale = last_sale_of(venue, symbol); exists(sale)) {
        position.mark = sale * millionths_a_unit;
    }
    position.sample(day_, venue.now());
}

void OutcomeKeeper::pass(Nanos time) {
    for (; !markouts_.empty() && markouts_.begin()->first <= time; markouts_.erase(markouts_.begin())) {
        const auto& [place, delay, symbol] = markouts_.begin()->second;
        OwnFill& fill = outcomes_.fills[place];
        if (const auto midpoint = midpoint_of(symbol))
            fill.markouts.at(delay) = (*midpoint - fill.price * millionths_a_unit) * (fill.side == Side::buy ? 1 : -1);
    }
}

void OutcomeKeeper::end_recording() {
    pass(interpreter_.venue().now());
    markouts_.clear();
    for (const auto& [symbol, position] : watched_) position->sample(day_, interpreter_.venue().now(), true);
    is_recording_over_ = true;
}

void OutcomeKeeper::add_fill(const Event& event, OrderId id, const Open& open) {
    OrderOutcome& order = outcomes_.orders[open.position];
    const auto [liquidity, rate] = liquidity_of(event, id, fees_);
    const Millionths fee = Millionths{rate} * event.qty;
    for (std::size_t delay = 0; delay < markout_delays.size() && !is_recording_over_; ++delay)
        markouts_.emplace(event.time + markout_delays.at(delay),
                          DueMarkout{outcomes_.fills.size(), delay, open.symbol});
    outcomes_.fills.push_back({order.id,
                               order.symbol,
                               order.side,
                               event.qty,
                               event.price,
                               event.time,
                               liquidity,
                               fee,
                               {},
                               day_,
                               open.position});
    order.filled += event.qty;
    order.value += event.qty * event.price;
    order.fees += fee;
    order.realized += position_in(open.symbol).add_fill(order.side, event.qty, event.price, fee);
    watch(open.symbol);
}

void OutcomeKeeper::expect(const Statement& statement, std::size_t line) {
    line_ = line;
    is_entry_ = find_word(statement.verb.text, split("buy sell short short-exempt", ' ')).has_value();
    const std::optional<SymbolId> symbol = interpreter_.symbol_of(statement);
    const auto [bid, ask] = (symbol ? nbbo_of(interpreter_.venue(), *symbol) : no_prices).values;
    doubled_midpoint_ = exists(bid) && exists(ask) ? bid + ask : no_price;
}

void OutcomeKeeper::hear(Events events) {
    for (const Event& event : events) {
        const bool is_about_order = event.kind != EventKind::alert && event.id != 0 && !is_recorded(event.id);
        const bool is_maker = event.kind == EventKind::trade && !is_recorded(event.maker());
        const bool is_news = event.kind == EventKind::alert || event.kind == EventKind::status ||
                             event.kind == EventKind::rejected || event.kind == EventKind::bid ||
                             event.kind == EventKind::ask;
        if ((is_about_order || is_maker || is_news) && outcomes_.events.size() < Outcomes::most_events) {
            const auto order = open_.find(is_about_order ? event.id : event.maker());
            const std::size_t line = order != open_.end() && !is_news ? order->second.line : line_;
            outcomes_.events.emplace_back(make_report(event, interpreter_.venue(), interpreter_.names()), line);
        }
        if (event.kind == EventKind::rejected) count_rejection(event);
        if (event.kind == EventKind::accepted) {
            start(event);
            open_[event.id] = {outcomes_.orders.size() - 1, line_, event.qty, 0, event.symbol};
        }
        if (is_about_order) hear(event, event.id);
        if (is_maker) hear(event, event.maker());
    }
    is_entry_ = false;
}

OrderOutcome& OutcomeKeeper::start(const Event& event) {
    position_in(event.symbol).has_orders = true;
    OrderOutcome& order = outcomes_.orders.emplace_back(
        OrderOutcome{interpreter_.names().name_of(event.id), interpreter_.venue().name(event.symbol), event.side,
                     event.qty, event.price, event.time, doubled_midpoint_});
    order.day = day_;
    return order;
}

void OutcomeKeeper::count_rejection(const Event& event) {
    const Explanation rule = interpreter_.venue().explain(event).value_or(Explanation{});
    auto same = std::ranges::find_if(outcomes_.rejections, [&](const RejectionCount& each) {
        return each.rule.name == rule.name && each.reason == word(event.reason);
    });
    if (same == outcomes_.rejections.end()) same = outcomes_.rejections.insert(same, {word(event.reason), rule});
    ++same->count;
    if (!is_entry_) return;
    OrderOutcome& order = start(event);
    order.status = "rejected";
    order.reason = word(event.reason);
    order.rule = rule;
}

void OutcomeKeeper::hear(const Event& event, OrderId id) {
    const auto found = open_.find(id);
    if (found == open_.end()) return;
    Open& open = found->second;
    OrderOutcome& order = outcomes_.orders[open.position];
    if (event.kind == EventKind::routed) open.away += event.qty;
    if (event.kind == EventKind::returned || event.kind == EventKind::away_fill) open.away -= event.qty;
    if (event.kind == EventKind::posted && !order.first_place)
        order.first_place = queue_place_of(interpreter_.venue(), id);
    if (event.kind == EventKind::replaced) {
        open.left = event.qty + open.away;
        order.qty = order.filled + open.left;
        order.price = event.price;
    } else if (event.kind == EventKind::trade || event.kind == EventKind::away_fill) {
        add_fill(event, id, open);
        if (!order.time_to_first_fill) order.time_to_first_fill = event.time - order.arrived;
        open.left -= event.qty;
        if (open.left > 0) return;
        order.status = "filled";
        order.time_to_fill = event.time - order.arrived;
    } else if (event.kind == EventKind::cancelled) {
        open.left -= event.qty;
        if (open.left > 0) return;
        order.status = "cancelled";
        order.reason = word(event.reason);
        order.rule = interpreter_.venue().explain(event);
    }
    if (open.left == 0) open_.erase(found);
}

void OutcomeKeeper::finish() {
    for (const auto& [id, open] : open_) {
        const Order* order = open_order(interpreter_.venue(), id);
        outcomes_.orders[open.position].last_place = queue_place_of(interpreter_.venue(), id);
        outcomes_.orders[open.position].lasts_overnight = order != nullptr && lasts_overnight(order->tif);
    }
}

}  // namespace venuesim

#include "scenarios/src/replay/strategy.hpp"

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

bool is_trade(std::string_view kind) { return kind == "execute" || kind == "sale" || kind == "cross"; }

}  // namespace

std::string parse_sight_kind(std::string_view kind) {
    std::vector<std::string_view> kinds{"own", "timer", "quote", "trade"};
    std::ranges::copy(words_of(Kind{}).first(index(Kind::listing)).subspan(1), std::back_inserter(kinds));
    return std::string(kinds[parse_word("kind of message", kind, kinds)]);
}

bool StrategyRunner::is_wanted(std::string_view kind) const {
    const auto& kinds = strategy_.kinds;
    return kinds.empty() || kinds.contains(kind) || kind == "timer" || (is_trade(kind) && kinds.contains("trade"));
}

std::shared_ptr<const MarketSight> StrategyRunner::look_at_market(SymbolId symbol) const {
    const Venue& venue = interpreter_.venue();
    auto sight = std::make_shared<MarketSight>(
        MarketSight{.nbbo = nbbo_of(venue, symbol), .last_sale = last_sale_of(venue, symbol)});
    for (const Side side : both_sides) sight->levels[side] = displayed_levels(venue, symbol, side, MarketSight::depth);
    for (const auto& [id, open] : keeper_.open_orders()) {
        if (const auto place = open.symbol == symbol ? queue_place_of(venue, id) : std::nullopt)
            sight->places[id] = *place;
    }
    return sight;
}

std::shared_ptr<const OwnSight> StrategyRunner::look_at_own(SymbolId symbol) const {
    auto sight = std::make_shared<OwnSight>(OwnSight{keeper_.shares_of(symbol)});
    for (const auto& [id, open] : keeper_.open_orders()) {
        const OrderOutcome& order = keeper_.outcomes().orders[open.position];
        if (open.symbol == symbol)
            sight->orders.push_back({id, order.id, order.side, order.price, open.left, order.filled});
    }
    return sight;
}

StrategyRunner::Known& StrategyRunner::known_of(SymbolId symbol) {
    Known& known = known_[symbol];
    if (!known.own) known.own = std::make_shared<OwnSight>();
    return known;
}

void StrategyRunner::observe(const Record* record, SymbolId symbol, Events events, bool is_echo) {
    const Venue& venue = interpreter_.venue();
    if (!known_.contains(symbol)) known_of(symbol).own = look_at_own(symbol);  // With the position of the day before.
    std::map<SymbolId, Delivery> replies;
    for (const Event& event : events) {
        if (!concerns_user(event)) continue;
        Delivery& reply =
            replies.try_emplace(event.symbol, Delivery{event.symbol, {.kind = "own"}, is_echo}).first->second;
        reply.sight.events.push_back(make_report(event, venue, interpreter_.names()));
    }
    for (auto& [each, reply] : replies) reply.sight.own = look_at_own(each);

    Delivery news{symbol,
                  {.kind = record == nullptr             ? "own"
                           : record->kind == Kind::quote ? "quote"
                                                         : word(record->kind)},
                  is_echo};
    if (record != nullptr) {
        news.sight.record = *record;
        news.sight.record.symbol = news.sight.record.market = news.sight.record.itch = {};
    }
    if (strategy_.feed_latency > 0) news.sight.market = look_at_market(symbol);
    if (const auto same = replies.find(symbol);
        same != replies.end() && strategy_.feed_latency == strategy_.reply_latency) {
        news.sight.events = std::move(same->second.sight.events);
        news.sight.own = same->second.sight.own;
        replies.erase(same);
    } else if (record == nullptr && strategy_.feed_latency != strategy_.reply_latency) {
        news.sight.kind = {};  // It only brings the book up to date.
    }
    post(std::move(news), strategy_.feed_latency);
    for (auto& [each, reply] : replies) post(std::move(reply), strategy_.reply_latency);
}

void StrategyRunner::post(Delivery delivery, Nanos latency) {
    if (latency == 0) return deliver(std::move(delivery));
    coming_.emplace(interpreter_.venue().now() + latency, std::move(delivery));
}

void StrategyRunner::deliver_next() {
    auto next = coming_.extract(coming_.begin());
    if (const Delivery& delivery = next.mapped(); delivery.sight.kind == "timer") {
        const auto timer = timers_.find({delivery.symbol, delivery.sight.timer});
        if (!has_timers_ || timer == timers_.end() || timer->second != next.key()) return;  // It has been set again.
        timers_.erase(timer);
    }
    deliver(std::move(next.mapped()));
}

void StrategyRunner::deliver(Delivery delivery) {
    Sight& sight = delivery.sight;
    Known& known = known_of(delivery.symbol);
    if (sight.market) known.market = sight.market;
    if (sight.own) known.own = sight.own;
    if (!sight.events.empty() && !is_wanted(sight.kind)) sight.kind = "own";
    std::ranges::move(sight.events, std::back_inserter(known.untold));
    if (sight.kind.empty() || !is_wanted(sight.kind)) return;
    if (sight.kind != "own") echoes_ = 0;
    if (delivery.is_echo && ++echoes_ > Strategy::most_echoes) {
        has_held_back_calls = true;
        return;
    }

    const Venue& venue = interpreter_.venue();
    sight.time = venue.now();
    sight.symbol = venue.name(delivery.symbol);
    sight.events = std::exchange(known.untold, {});
    sight.market = strategy_.feed_latency > 0 ? known.market : look_at_market(delivery.symbol);
    sight.own = known.own;
    Response response = strategy_.respond(sight);
    for (Statement& statement : response.statements) send_(std::move(statement), sight.kind == "own");
    for (auto& [name, delay] : response.timers) {
        if (delay < Strategy::shortest_timer || delay > 24 * hour)
            throw InputError("a timer runs for 1ms at least, and a day at most");
        timers_[{delivery.symbol, name}] = sight.time + delay;
        coming_.emplace(sight.time + delay, Delivery{delivery.symbol, {.kind = "timer", .timer = std::move(name)}});
    }
}

}  // namespace venuesim

#include "scenarios/src/checking/auditor.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/archive.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {
namespace {

// A snapshot costs several times as much as the other checks, so a long scenario has one only now and then.
constexpr std::size_t always_reloaded = 1'000;
constexpr std::size_t reload_interval = 32;

MarketPicture picture_of(const Venue& venue, SymbolId symbol) {
    MarketPicture market{price_bounds_of(venue, symbol), listing_of(venue, symbol).lot, is_halted(venue, symbol)};
    std::map<const Order*, Quantity> resting;
    for_each_place(venue, symbol, [&](const Order& owner, Quantity qty, Price rank, Price shown) {
        resting[&owner] += qty;
        market.best_rank[owner.side] = best_of(owner.side, market.best_rank[owner.side], rank);
        if (exists(shown)) market.displayed[owner.side][shown] += qty;
    });
    for (const auto& [order, qty] : resting) {
        require(order->open == qty, "an order has {} shares open, but {} on the book", order->open, qty);
    }
    return market;
}

/// What the order adds to open exposure with the shares that wait for the open or an auction, or are away.
Total value_off_book(const Order& order, const MarketPicture& market) {
    const Waiting waiting = order.state().waiting;
    const bool waits =
        (waiting == Waiting::for_open || waiting == Waiting::for_cross) && !order.is(Trait::waits_for_trigger);
    const Quantity qty = order.state().away + (waits ? order.open : 0);
    for (const Price price :
         {Price{order.limit}, qty > 0 ? market.nbbo(opposite(order.side)) : no_price, market.bounds.last_sale}) {
        if (exists(price)) return Total{qty} * price;
    }
    return 0;
}

}  // namespace

void Auditor::audit(const Venue& venue, Events events, bool is_short_sale) {
    has_lost_count_ = has_lost_count_ || follows_recording(venue);
    if (has_lost_count_) return;
    const bool clock_moved = venue.now() != time_ || venue.date() != date_;
    Pictures after;
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        after[static_cast<SymbolId>(number)] = picture_of(venue, static_cast<SymbolId>(number));
    }
    for (std::size_t position = 0; position < events.size(); ++position) {
        const Event& event = events[position];
        if (event.kind == EventKind::trade) {
            count_trade(venue, event,
                        {rulebook_of(venue), markets_[event.symbol], after[event.symbol], events.subspan(position + 1),
                         clock_moved});
        } else {
            count(venue, event, after[event.symbol], is_short_sale);
        }
    }
    check_shares(venue);
    check_days(venue, events);
    for (const auto& [symbol, market] : after) check_lock(venue, symbol, market);
    check_exposure(venue, after);
    markets_ = std::move(after);
    time_ = venue.now();
    date_ = venue.date();
}

void Auditor::accept_executed(const Venue& venue) {
    for (std::size_t number = 0; number < firm_count(venue); ++number)
        executed_[static_cast<FirmId>(number)] = exposure_of(venue, static_cast<FirmId>(number), Measure::executed);
}

void Auditor::count(const Venue& venue, const Event& event, const MarketPicture& after, bool is_short_sale) {
    const auto is_above_bid = [&](Price shown) {
        return !reaches(Side::sell, shown, after.bounds.away_quotes[Side::buy]);
    };
    // Shares that go to another market may use its quote up, and the quote may be back before the command ends.
    if (event.kind == EventKind::routed || event.kind == EventKind::away_fill || event.kind == EventKind::returned)
        markets_[event.symbol].bounds.protected_quotes[opposite(event.side)] = no_price;
    switch (event.kind) {
        case EventKind::accepted: orders_[event.id] = {event.qty, event.price, event.firm(), is_short_sale}; break;
        case EventKind::replaced: {
            Position& position = orders_[event.id];
            const Order* order = open_order(venue, event.id);
            const bool was_short_sale =
                std::exchange(position.is_short_sale, order != nullptr && order->marking == Marking::short_sale);
            if (position.is_short_sale && !was_short_sale && event.kept_priority())
                position.was_shown_above_bid =
                    is_above_bid(order->extra != nullptr ? order->state().shown : event.price);
            position.open = event.qty;
            position.limit = event.price;
            break;
        }
        case EventKind::posted:
        case EventKind::repriced:
        case EventKind::refilled:
            if (!exists(event.shown)) break;
            markets_[event.symbol].displayed[event.side][event.shown] += event.qty;
            orders_[event.id].was_shown_above_bid = is_above_bid(event.shown);
            break;
        case EventKind::cancelled:
        case EventKind::routed: orders_[event.id].open -= event.qty; break;
        case EventKind::status:
            if (event.status() == Status::ssr_off) markets_[event.symbol].bounds.restricts_short_sales = false;
            break;
        case EventKind::returned:
            orders_[event.id].open += event.qty;
            // They may join a displayed order without another event.
            if (exists(orders_[event.id].limit))
                markets_[event.symbol].displayed[event.side][orders_[event.id].limit] += event.qty;
            break;
        case EventKind::away_fill:
            executed_[orders_[event.id].firm] += value_of(venue, event.symbol, event.qty, event.price);
            break;
        case EventKind::bands: markets_[event.symbol].bounds.bands = {{event.shown, event.price}}; break;
        case EventKind::new_day: executed_.clear(); break;
        default: break;
    }
}

void Auditor::count_trade(const Venue& venue, const Event& trade, const TradeSetting& setting) {
    if (trade.id == nobody) {  // The operator's fill answers to no rule of trading.
        Position& order = orders_[trade.maker()];
        order.open -= trade.qty;
        executed_[order.firm] += value_of(venue, trade.symbol, trade.qty, trade.price);
        return;
    }
    BySide<const Position*> sides;
    for (const Side side : both_sides) {
        Position& order = orders_[side == trade.side ? trade.id : trade.maker()];
        order.open -= trade.qty;
        executed_[order.firm] += value_of(venue, trade.symbol, trade.qty, trade.price);
        sides[side] = &order;
    }
    check_trade(trade, sides, setting);
    if (exists(trade.shown)) markets_[trade.symbol].displayed[opposite(trade.side)][trade.shown] -= trade.qty;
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

void Auditor::check_days(const Venue& venue, Events events) const {
    Date date = date_;
    for (const Event& event : events) {
        if (event.kind == EventKind::new_day) {
            require(event.old_date() == date, "a new day does not follow on from the last");
            date = event.new_date();
        }
        if (event.kind != EventKind::trade || event.id == nobody || date != venue.date()) continue;
        require(circumstance_of(event) == Circumstance::in_auction ||
                    session_at(rulebook_of(venue), event.time) != Session::closed,
                "there was a trade while the venue was closed");
    }
    require(date == venue.date(), "the date has changed without an event");
    if (date == date_) return;
    for (const auto& [id, position] : orders_) {
        const Order& order = *open_order(venue, id);
        const Date last = order.tif == TimeInForce::gtd ? order.attributes().expire_date : latest_date;
        require(order.open == 0 || (lasts_overnight(order.tif) && last >= date), "an order has outlasted its day");
    }
}

/// An order that ranks through an away quote is passed over, and so another may come to rest against it.
void Auditor::check_lock(const Venue& venue, SymbolId symbol, const MarketPicture& after) {
    const auto is_locked = [](Price bid, Price offer) { return exists(bid) && reaches(Side::buy, bid, offer); };
    const auto is_through_away_quote = [&](Side side) {
        const auto passes = [&](const MarketPicture& market) {
            return through(side, after.best_rank[side], market.bounds.away_quotes[opposite(side)]);
        };
        return passes(after) || passes(markets_[symbol]);
    };
    if (!is_locked(after.best_rank[Side::buy], after.best_rank[Side::sell])) {
        may_be_locked_.erase(symbol);
    } else if (rulebook_of(venue).protected_quotes && std::ranges::any_of(both_sides, is_through_away_quote)) {
        may_be_locked_.insert(symbol);
    }
    require(after.halted || after.bounds.is_asleep || may_be_locked_.contains(symbol) ||
                !is_locked(after.best_displayed(Side::buy, 1), after.best_displayed(Side::sell, 1)),
            "the displayed book is locked or crossed");
}

void Auditor::check_exposure(const Venue& venue, const Pictures& after) {
    std::vector<Total> booked(firm_count(venue));
    for (const auto& [symbol, market] : after) {
        for_each_place(venue, symbol, [&](const Order& owner, Quantity qty, Price rank, Price) {
            booked[index(owner.firm)] += value_of(venue, owner.symbol, qty, rank);
        });
    }
    for (const auto& [id, position] : orders_) {
        const Order& order = *open_order(venue, id);
        booked[index(order.firm)] +=
            value_off_book(order, after.at(order.symbol)) * value_of(venue, order.symbol, 1, 1);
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
    commands_ = 0;
    if (next_ != nullptr) next_->on_scenario(title, line);
}

void CheckingListener::on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                                  const Interpreter& state) {
    if (next_ != nullptr) next_->on_command(statement, line, std::move(reports), state);
    try {
        if (same_word(statement.verb.text, "adjust") || same_word(statement.verb.text, "reset"))
            auditor_.accept_executed(state.venue());
        auditor_.audit(state.venue(), state.events(), same_word(statement.verb.text, "short"));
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
    ++commands_;
    if (checks_snapshots_ && (commands_ <= always_reloaded || commands_ % reload_interval == 0)) reload(twin);
}

void CheckingListener::reload(Interpreter& twin) const {
    std::string bytes;
    Archive saved = Archive::into(bytes);
    twin.archive(saved);
    Interpreter loaded(options_, standing_rulebook_of(twin.venue()));
    Archive stored = Archive::from(bytes);
    try {
        loaded.archive(stored);
    } catch (const InputError& error) {
        throw InvariantBroken(error.what());
    }
    twin = std::move(loaded);
}

}  // namespace venuesim

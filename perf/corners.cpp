// Where a book is apt to be slow. Each figure is the cost with 100,000 orders resting over the cost with 100.
#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "orders/base/random.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/timing.hpp"

namespace venuesim::perf {
namespace {

constexpr Price bid = 10 * dollar;
constexpr NewOrder plain_bid{.qty = 100, .price = bid};
constexpr NewOrder hidden_bid{.qty = 100, .price = bid, .type = OrderType::non_displayed};
constexpr NewOrder discretionary_bid{.qty = 100, .price = bid, .attributes = Attributes{.discretion = bid + 5 * cent}};

void require(bool condition, const char* expected) {
    if (!condition) throw std::runtime_error(fmt::format("a corner is not as it should be: expected {}", expected));
}

/// The CPU time that filling a book may take. A corner whose cost is quadratic would need minutes.
constexpr double patience = 3 * second;

/// A venue with an away quote, which numbers the orders that it is given.
struct Stage {
    Venue venue;
    MarketId away = venue.market("AWAY");
    OrderId last_id = 0;
    double deadline = cpu_nanoseconds() + patience;

    explicit Stage(std::string_view rulebook) : venue(rulebook) { quote(bid + 10 * cent); }

    Events quote(Price ask, Price best_bid = bid) { return venue.submit(Quote{{}, away, {100, best_bid}, {100, ask}}); }

    Events enter(NewOrder order) {
        order.id = ++last_id;
        return venue.submit(order);
    }

    void rest(const NewOrder& order, std::size_t count = 1) {
        while (count-- > 0) {
            enter(order);
            require(venue.find(last_id).has_value(), "an order to rest");
            if (count % 256 == 255 && cpu_nanoseconds() > deadline) throw Skipped("as its book takes too long to fill");
        }
    }
};

/// The median time of `action`, with `prepare` run off the clock before each. A slow corner gets fewer tries.
template <class Prepare, class Action>
double typical_time(const Prepare& prepare, const Action& action) {
    std::vector<double> times;
    for (const double stop = cpu_nanoseconds() + 20 * millisecond; times.size() < 3 || cpu_nanoseconds() < stop;) {
        prepare();
        times.push_back(wall_time_of(action));
    }
    return median(times);
}

/// Commands are timed this many at once, so that reading the clock counts for little.
constexpr std::size_t batch = 20;

double cancel_in_level(std::size_t size) {
    Stage stage("plain");
    std::vector<OrderId> open;
    std::array<OrderId, batch> chosen{};
    Random random(1);
    const auto choose = [&] {
        while (open.size() < size) {
            stage.rest(plain_bid);
            open.push_back(stage.last_id);
        }
        for (OrderId& id : chosen) {
            id = std::exchange(open[random.between(0, std::ssize(open) - 1)], open.back());
            open.pop_back();
        }
    };
    const auto cancel = [&] {
        for (const OrderId id : chosen) {
            require(stage.venue.submit(Cancel{id})[0].kind == EventKind::cancelled, "a cancel");
        }
    };
    return typical_time(choose, cancel) / batch;
}

struct Touch {
    Price bid;
    Price ask;
};

/// The away quote goes to each of two prices in turn, and no order may notice.
double time_quotes(Stage& stage, const Touch& one, const Touch& other) {
    const auto quote = [&] {
        for (std::size_t turn = 0; turn < batch; ++turn) {
            const Touch& prices = turn % 2 == 0 ? one : other;
            require(stage.quote(prices.ask, prices.bid).empty(), "a quote to move no order");
        }
    };
    return typical_time([] {}, quote) / batch;
}

/// The away quote widens by these amounts and narrows again, but none of the orders depends on that.
double idle_quote(std::string_view rulebook, const NewOrder& order, std::size_t size, Price ask_rise = 10 * cent,
                  Price bid_fall = 0) {
    Stage stage(rulebook);
    stage.rest(order, size);
    return time_quotes(stage, {bid - bid_fall, bid + 10 * cent + ask_rise}, {bid, bid + 10 * cent});
}

double quote_with_pegs(std::size_t size) {
    return idle_quote("nasdaq", {.qty = 100, .attributes = Attributes{.peg = Peg::primary}}, size);
}

double quote_with_midpoints(std::size_t size) {
    return idle_quote("nasdaq", {.qty = 100, .attributes = Attributes{.peg = Peg::midpoint}}, size, cent, cent);
}

double quote_with_slid_orders(std::size_t size) {
    return idle_quote("nasdaq", {.qty = 100, .price = bid + 12 * cent}, size, 0, cent);
}

double quote_with_pegged_discretion(std::size_t size) {
    return idle_quote("nasdaq",
                      {.qty = 100, .price = bid - 5 * cent, .attributes = Attributes{.discretion_peg = Peg::primary}},
                      size);
}

double quote_with_stops(std::size_t size) {
    return idle_quote("cboe", {.qty = 100, .price = bid + dollar, .attributes = Attributes{.stop = bid + dollar}},
                      size);
}

double quote_with_discretion(std::size_t size) { return idle_quote("nasdaq", discretionary_bid, size); }

/// The bid moves, but not so far that they must be repriced.
double quote_with_market_maker_pegs(std::size_t size) {
    Stage stage("nasdaq");
    stage.venue.configure(FirmId{}, {{"role", "market-maker"}});
    stage.rest({.qty = 100, .price = bid, .type = OrderType::market_maker_peg}, size);
    return time_quotes(stage, {bid - cent, bid + 10 * cent}, {bid, bid + 10 * cent});
}

/// The away offer comes down to their price and goes up again. A hidden order may stay where it is locked.
double quote_locking_hidden_orders(std::size_t size) {
    Stage stage("nasdaq");
    stage.rest(hidden_bid, size);
    return time_quotes(stage, {bid - 10 * cent, bid}, {bid - 10 * cent, bid + cent});
}

/// The time of one `order`, which must cause an event of the `expected` kind. Off the clock, any that rest are
/// cancelled and `refill` is called.
template <class Refill>
double time_orders(Stage& stage, const NewOrder& order, EventKind expected, const Refill& refill) {
    std::vector<OrderId> sent;
    const auto restore = [&] {
        for (const OrderId id : sent) {
            if (stage.venue.find(id)) stage.venue.submit(Cancel{id});
        }
        sent.clear();
        refill();
    };
    const auto enter = [&] {
        for (std::size_t turn = 0; turn < batch; ++turn) {
            require(std::ranges::count(stage.enter(order), expected, &Event::kind) == 1,
                    "another outcome for an order");
            sent.push_back(stage.last_id);
        }
    };
    return typical_time(restore, enter) / batch;
}

/// Each taker is too small for the order at the front of the queue, and trades with the next.
double trade_behind_minimum(std::size_t size) {
    Stage stage("nasdaq");
    stage.rest({.qty = 1'000, .price = bid, .type = OrderType::non_displayed, .attributes = Attributes{.min = 1'000}});
    stage.rest(hidden_bid, size - batch);
    return time_orders(stage, {.side = Side::sell, .qty = 100, .price = bid, .tif = TimeInForce::ioc}, EventKind::trade,
                       [&] { stage.rest(hidden_bid, batch); });
}

/// An offer rests within the range of them all, and the first takes it.
double fill_among_discretion(std::size_t size) {
    Stage stage("nasdaq");
    stage.rest(discretionary_bid, size - batch);
    return time_orders(stage, {.side = Side::sell, .qty = 100, .price = bid + 3 * cent}, EventKind::trade,
                       [&] { stage.rest(discretionary_bid, batch); });
}

/// Each has an offer within its range, but is too small for that offer's minimum.
double discretion_facing_minimum(std::size_t size) {
    constexpr Quantity block = 500'000;
    Stage stage("nasdaq");
    stage.rest(discretionary_bid, size);
    stage.rest({.side = Side::sell,
                .qty = block,
                .price = bid + 2 * cent,
                .type = OrderType::non_displayed,
                .attributes = Attributes{.min = block}});
    return time_orders(stage, discretionary_bid, EventKind::posted, [] {});
}

/// It wants more than the one level that it reaches.
double failing_fill_or_kill(std::size_t size) {
    Stage stage("plain");
    stage.rest({.qty = 1, .price = bid}, size);
    return time_orders(stage, {.side = Side::sell, .qty = 500'000, .price = bid, .tif = TimeInForce::fok},
                       EventKind::cancelled, [] {});
}

/// A Post-Only offer locks hidden bids. The only order with Trade Now is at another price.
double lock_without_trade_now(std::size_t size) {
    Stage stage("nasdaq");
    stage.quote(bid + 10 * cent, bid - dollar);
    stage.rest({.qty = 100,
                .price = bid - 50 * cent,
                .type = OrderType::non_displayed,
                .attributes = Attributes{.trade_now = TradeNow::by_order}});
    stage.rest(hidden_bid, size);
    return time_orders(stage, {.side = Side::sell, .qty = 100, .price = bid, .type = OrderType::post_only},
                       EventKind::posted, [] {});
}

/// The kill switch, for each order that it cancels.
double mass_cancel(std::size_t own, std::size_t others) {
    Stage stage("plain");
    stage.rest(plain_bid, others);
    const FirmId firm = stage.venue.firm("KILLED");
    const auto refill = [&] {
        stage.venue.submit(Kill{firm, false});
        stage.rest({.qty = 100, .price = bid, .firm = firm}, own);
    };
    const auto kill = [&] { require(stage.venue.submit(Kill{firm}).size() >= own, "every order to be cancelled"); };
    return typical_time(refill, kill) / static_cast<double>(own);
}

struct Corner {
    const char* name;
    const char* target;
    double (*cost)(std::size_t size);
};

constexpr auto corners = std::to_array<Corner>({
    {"cancel-in-level", "", cancel_in_level},
    {"quote-pegs", "1x", quote_with_pegs},
    {"quote-midpoints", "1x", quote_with_midpoints},
    {"quote-slid", "1x", quote_with_slid_orders},
    {"quote-stops", "1x", quote_with_stops},
    {"quote-discretion", "1x", quote_with_discretion},
    {"quote-pegged-range", "1x", quote_with_pegged_discretion},
    {"quote-maker-pegs", "1x", quote_with_market_maker_pegs},
    {"quote-locks-hidden", "1x", quote_locking_hidden_orders},
    {"behind-minimum", "", trade_behind_minimum},
    {"discretion-fill", "1x", fill_among_discretion},
    {"discretion-minimum", "1x", discretion_facing_minimum},
    {"failed-fok", "1x", failing_fill_or_kill},
    {"post-only-lock", "1x", lock_without_trade_now},
    {"mass-cancel", "", [](std::size_t size) { return mass_cancel(size, 0); }},
    {"mass-cancel-small", "", [](std::size_t size) { return mass_cancel(10, size); }},
});

Reading measure(const Corner& corner) {
    const Comparison times = compare(3, [&] { return corner.cost(100'000); }, [&] { return corner.cost(100); });
    return {times.ratio, {{"large_ns", times.first}, {"small_ns", times.second}}};
}

}  // namespace

Figures corner_figures() {
    Figures figures;
    for (const Corner& corner : corners) {
        figures.push_back({std::string("corners/") + corner.name, corner.target, [&](int) { return measure(corner); }});
    }
    return figures;
}

}  // namespace venuesim::perf

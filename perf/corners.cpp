// Where a book is apt to be slow. Each figure is the cost with 100,000 orders resting over the cost with 100.
#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "orders/base/random.hpp"
#include "perf/benchmarks.hpp"

namespace venuesim::perf {
namespace {

constexpr Price bid = 10 * dollar;
constexpr NewOrder plain_bid{.qty = 100, .price = bid};

void require(bool condition, const char* expected) {
    if (!condition) throw std::runtime_error(fmt::format("a corner is not as it should be: expected {}", expected));
}

/// A venue with an away quote, which numbers the orders that it is given.
struct Stage {
    Venue venue;
    MarketId away = venue.market("AWAY");
    OrderId last_id = 0;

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

/// The away quote widens by these amounts and narrows again, but none of the orders depends on that.
double idle_quote(std::string_view rulebook, const NewOrder& order, std::size_t size, Price ask_rise = 10 * cent,
                  Price bid_fall = 0) {
    Stage stage(rulebook);
    stage.rest(order, size);
    const auto quote = [&] {
        for (std::size_t turn = 0; turn < batch; ++turn) {
            const Price wide = turn % 2 == 0 ? 1 : 0;
            require(stage.quote(bid + 10 * cent + wide * ask_rise, bid - wide * bid_fall).empty(),
                    "a quote to move no order");
        }
    };
    return typical_time([] {}, quote) / batch;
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

double quote_with_discretion(std::size_t size) {
    return idle_quote("nasdaq", {.qty = 100, .price = bid, .attributes = Attributes{.discretion = bid + 5 * cent}},
                      size);
}

/// Each taker is too small for the order at the front of the queue, and trades with the next.
double trade_behind_minimum(std::size_t size) {
    Stage stage("nasdaq");
    constexpr NewOrder hidden{.qty = 100, .price = bid, .type = OrderType::non_displayed};
    stage.rest({.qty = 1'000, .price = bid, .type = OrderType::non_displayed, .attributes = Attributes{.min = 1'000}});
    stage.rest(hidden, size - batch);
    const auto trade = [&] {
        for (std::size_t turn = 0; turn < batch; ++turn) {
            const Events events = stage.enter({.side = Side::sell, .qty = 100, .price = bid, .tif = TimeInForce::ioc});
            require(events.back().kind == EventKind::trade, "a trade");
        }
    };
    return typical_time([&] { stage.rest(hidden, batch); }, trade) / batch;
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
    {"quote-slid", "", quote_with_slid_orders},
    {"quote-stops", "", quote_with_stops},
    {"quote-discretion", "", quote_with_discretion},
    {"quote-pegged-range", "", quote_with_pegged_discretion},
    {"behind-minimum", "", trade_behind_minimum},
    {"mass-cancel", "", [](std::size_t size) { return mass_cancel(size, 0); }},
    {"mass-cancel-small", "", [](std::size_t size) { return mass_cancel(10, size); }},
});

}  // namespace

void measure_corners(Bench& bench) {
    for (const Corner& corner : corners) {
        const auto [large, small, ratio] =
            compare(3, [&] { return corner.cost(100'000); }, [&] { return corner.cost(100); });
        bench.figures.add({corner.name, corner.target, ratio, "x",
                           fmt::format("{:.0f} ns with 100,000 resting, {:.0f} with 100", large, small)});
    }
}

}  // namespace venuesim::perf

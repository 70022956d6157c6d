// The model's whole state: the clock, the firms, the other markets, and a book for each symbol.
#pragma once

#include <deque>
#include <set>

#include "orders/base/random.hpp"
#include "tests/model/book.hpp"
#include "tests/model/firm.hpp"

namespace venuesim::model {

/// How another market answers routed shares.
struct AwayMarket {
    Nanos latency = 0;
    std::int64_t fills_in_a_hundred = 100;
    Nanos refresh = 0;  ///< 0 for never.
};

/// An order, with the book that it is in.
struct Located {
    Book* book = nullptr;
    Order* order = nullptr;
};

struct World {
    explicit World(Rulebook rulebook);
    World(const World&) = delete;  // Its books refer to it.

    Rulebook rules;
    Sheet sheet;
    Random random;
    Nanos now = time_of_day(10, 0);
    std::int64_t last_stamp = 0;
    std::int64_t breaker_level = 0;  ///< The highest circuit breaker that has tripped.
    Nanos breaker_ends = 0;
    std::deque<Book> books;
    std::string current_symbol = "XYZ";
    std::map<std::string, Firm> firms;
    std::map<std::string, AwayMarket> markets;
    std::set<std::string> used_ids;
    /// Each firm and scope that has tripped the risk monitor, until the command has finished.
    std::vector<std::pair<std::string, std::string>> trips;
    Outcomes outcomes;
    Tally tally;

    std::int64_t stamp() { return ++last_stamp; }
    /// Whatever happens takes a time stamp or has an outcome, so this rises.
    [[nodiscard]] std::int64_t progress() const { return last_stamp + std::ssize(outcomes); }
    [[nodiscard]] bool in_market_hours() const {
        return !rules.sessions || (now >= rules.market_open && now < rules.market_close);
    }
    Role role_of(const Terms& terms) { return firms[terms.firm].role; }
    bool makes_markets(const Terms& terms) { return role_of(terms) == Role::market_maker; }
    /// The order's own capacity, or else the one that its firm's role implies.
    Capacity capacity_of(const Terms& terms);

    /// Finds the book, or adds it.
    Book& book(const std::string& symbol);
    /// Nulls for an order that has ended.
    Located find(const std::string& id);
    /// The live orders of every symbol that pass `test`, by first arrival.
    template <class Test>
    std::vector<Located> live_orders(Test test) {
        std::vector<Located> chosen;
        for (Book& each : books) {
            for (Order& order : each.orders) {
                if (order.is_live() && test(order)) chosen.push_back({&each, &order});
            }
        }
        std::ranges::sort(chosen, {}, [](const Located& each) { return each.order->arrival; });
        return chosen;
    }

    void reject(const std::string& id, Reason reason);
    void cancel(Order& order, Quantity qty, Reason reason);
    /// Ends the order: what is here now, and what is away as it comes back.
    void cancel(Order& order, Reason reason);
    /// Counts shares that have traded, here or away. The caller takes them off.
    void credit(const Book& book, Order& order, Quantity qty, Price price);
    /// Counts an update by the venue. Returns false if it was one too many, and the order is cancelled.
    bool survives_update(Order& order);
};

}  // namespace venuesim::model

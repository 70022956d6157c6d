// All of the model's state. Nothing is indexed or cached: each question is answered by looking at every order.
#pragma once

#include <map>
#include <set>

#include "orders/base/random.hpp"
#include "tests/model/order.hpp"
#include "tests/model/outcome.hpp"

namespace venuesim::model {

struct AwaySide {
    std::string market;
    Side side = Side::buy;
    Price price = no_price;
    Quantity left = 0;  ///< What routing and ISOs have not used up.
};

/// A piece in the queue. It is valid until an order changes.
struct Row {
    Order* order = nullptr;
    Piece* piece = nullptr;

    [[nodiscard]] Price price() const { return order->place.rank; }
    [[nodiscard]] Price shown() const { return piece->displayed ? order->place.shown : no_price; }
    [[nodiscard]] bool ranks_as_hidden() const { return shown() != price() && !order->is_market(); }
};

struct World {
    explicit World(Rulebook rulebook) : rules(std::move(rulebook)), random(rules.seed) {}

    Rulebook rules;
    Random random;
    Nanos now = time_of_day(10, 0);
    std::int64_t last_stamp = 0;
    std::set<std::string> market_makers;
    std::vector<Order> orders;  ///< By first arrival. One with nothing open is dropped when the command ends.
    std::vector<AwaySide> away;
    Price lower_band = no_price;
    Price upper_band = no_price;
    Price last_sale = no_price;
    bool short_sales_restricted = false;
    Outcomes outcomes;

    std::int64_t stamp() { return ++last_stamp; }
    Order* find(const std::string& id);

    /// One side of the book, in priority order.
    std::vector<Row> queue(Side side);
    [[nodiscard]] Price best_ranked(Side side) const;
    [[nodiscard]] Price best_away(Side side) const;
    [[nodiscard]] Price best_unused_away(Side side) const;
    [[nodiscard]] Price national_best(Side side, bool with_maker_pegs = true) const;

    // What binds an order on `side`.
    [[nodiscard]] Price protected_quote(Side side) const;
    [[nodiscard]] Price band(Side side) const;
    [[nodiscard]] Price quote_to_route_to(Side side) const;

    void reject(const std::string& id, Reason reason);
    void cancel(Order& order, Quantity qty, Reason reason);
    void cancel(Order& order, Reason reason) { cancel(order, order.open, reason); }
    void record_sale(Price price);
    /// Counts an update by the venue. Returns false if it was one too many, and the order is cancelled.
    bool survives_update(Order& order);
};

/// Lowers the open size: the reserve first, then the newest slice.
void take_off(Order& order, Quantity qty);

}  // namespace venuesim::model

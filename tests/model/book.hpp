// One symbol's state. Nothing is indexed or cached: each question is answered by looking at every order.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "tests/model/order.hpp"
#include "tests/model/outcome.hpp"
#include "tests/model/sheet.hpp"

namespace venuesim::model {

struct World;

inline constexpr Nanos never = 48 * hour;

struct AwaySide {
    std::string market;
    Side side = Side::buy;
    Price price = no_price;
    Quantity size = 0;
    Quantity left = 0;                        ///< What routing and ISOs have not used up.
    std::int64_t quoted = 0;                  ///< When its market sent it.
    std::map<std::int64_t, Nanos> refreshes;  ///< When it is whole again, for each time that it was routed to.
};

/// A piece in the queue, as it was when the queue was drawn up.
struct Row {
    Order* order = nullptr;
    Piece piece;

    [[nodiscard]] Price price() const { return order->rank_of(piece); }
    [[nodiscard]] Price shown() const { return order->shown_of(piece); }
    [[nodiscard]] bool ranks_as_hidden() const { return shown() != price() && !order->ranks_first(); }
    [[nodiscard]] Quantity left() const {
        const auto found = std::ranges::find(order->pieces, piece.time, &Piece::time);
        return found != order->pieces.end() ? found->qty : 0;
    }
    /// Rows at one price share a fill only if this is the same.
    [[nodiscard]] auto tier() const { return std::tuple(!order->ranks_first(), order->all_or_none, ranks_as_hidden()); }
};

/// A low and a high price, either of which may be missing.
struct Range {
    Price low = no_price;
    Price high = no_price;

    bool operator==(const Range&) const = default;
    [[nodiscard]] bool holds(Price price) const {
        return !beyond(Side::sell, price, low) && !beyond(Side::buy, price, high);
    }
    [[nodiscard]] bool is_crossed() const { return beyond(Side::buy, low, high); }
    [[nodiscard]] Price middle() const { return has(low) && has(high) ? (low + high) / 2 : no_price; }
    /// As far as an order on `side` may go.
    [[nodiscard]] Price end(Side side) const { return side == Side::buy ? high : low; }
    [[nodiscard]] Price nearest(Price price) const {
        return no_further_than(Side::sell, no_further_than(Side::buy, price, high), low);
    }
};

struct Stoppage {
    /// An `inherited` one is that of the whole market, or of a series' root, and ends with it.
    enum class Kind : std::uint8_t { halt, quoting, pause, inherited, queuing };

    Kind kind = Kind::halt;
    Nanos ends = never;
    Price last_bid = no_price;  ///< The NBB when trading stopped.
    Range collars;
    Price reference = no_price;  ///< What the collars are measured from.
    std::int64_t extensions = 0;
};

struct Print {
    Nanos time = 0;
    Price price = no_price;
};

/// What the Limit Up-Limit Down Plan remembers.
struct Plan {
    Price reference = no_price;
    Nanos reference_since = 0;
    std::vector<Print> sales;
    std::optional<Side> limit_side;  ///< The side whose quote is at its band.
    Nanos limit_since = 0;
};

/// What `symbol` says.
struct Particulars {
    std::string name;
    std::string root;  ///< Its own name, unless it is a series.
    Allocation allocation;
    bool has_own_allocation = false;
    std::int64_t multiplier = 1;
    Price put_strike = no_price;
    bool has_expired = false;
    Price close = no_price;
    Quantity adv = 0;
    Quantity close_volume = 0;
    std::int64_t tier = 1;
    bool has_auto_bands = false;
    bool is_tape_a = true;

    [[nodiscard]] bool is_series() const { return name != root; }
};

struct Book : Particulars {
    Book(World& venue, Particulars particulars);

    World& world;
    const Rulebook& rules;
    const Sheet& sheet;

    std::vector<Order> orders;  ///< By first arrival. One that has ended is dropped when the command ends.
    std::vector<AwaySide> away;
    Range bands;
    Plan plan;
    Price last_sale = no_price;
    Print last_trade;                 ///< On this venue.
    bool has_fallen_a_tenth = false;  ///< Rule 201 starts once the order that is trading has finished.
    bool short_sales_restricted = false;
    std::optional<Stoppage> stoppage;
    /// The first seat whose turn it may be on the parity wheel at each price.
    std::map<std::pair<Side, Price>, std::int64_t> wheel_pointers;

    // What the imbalance messages have said, where it binds later orders.
    Price early_reference = no_price;
    Price late_reference = no_price;
    std::optional<Side> significant_imbalance;

    /// NYSE holds no auction in a symbol that it does not list.
    [[nodiscard]] Auctions auctions() const { return sheet.pillar && !is_tape_a ? Auctions::none : sheet.auctions; }
    [[nodiscard]] bool is_halted() const { return stoppage && stoppage->kind != Stoppage::Kind::queuing; }
    [[nodiscard]] bool is_halted_from_above() const;
    /// Whether orders can trade, and bands and away quotes bind them.
    [[nodiscard]] bool is_in_regular_trading() const;
    [[nodiscard]] bool elects_stops() const;

    /// One side of the book, in priority order.
    std::vector<Row> queue(Side side);
    /// The open orders that pass `test`, in time priority.
    template <class Test>
    std::vector<Order*> open_orders(Test test, std::int64_t Order::* sorted_by = &Order::time) {
        std::vector<Order*> chosen;
        for (Order& order : orders) {
            if (order.open > 0 && test(order)) chosen.push_back(&order);
        }
        std::ranges::sort(chosen, {}, sorted_by);
        return chosen;
    }

    [[nodiscard]] Price best_ranked(Side side) const;
    /// Odd lots count, and so does a reserve order that is between two slices.
    [[nodiscard]] Price best_displayed(Side side) const;
    [[nodiscard]] Price best_away(Side side) const;
    [[nodiscard]] Price best_unused_away(Side side) const;
    /// The best of `elsewhere` and the round lots that are displayed here.
    [[nodiscard]] Price best_quote(Side side, Price elsewhere, bool with_maker_pegs = true) const;
    [[nodiscard]] Price national_best(Side side) const { return best_quote(side, best_away(side)); }
    [[nodiscard]] Range nbbo() const { return {national_best(Side::buy), national_best(Side::sell)}; }
    [[nodiscard]] Range own_quote() const {
        return {best_quote(Side::buy, no_price), best_quote(Side::sell, no_price)};
    }

    // What binds an order on `side`.
    [[nodiscard]] Price protected_quote(Side side) const;
    [[nodiscard]] Price band(Side side) const;
    [[nodiscard]] Price quote_to_route_to(Side side) const;

    void record_sale(Price price, const Order* taker = nullptr);
    void record_trade(const Order& first, const Order& counterpart, Quantity qty, Price price);
};

/// Lowers the open size: the reserve first, then the newest slice.
void take_off(Order& order, Quantity qty);

/// Lowers the open size by taking from the row's own piece.
void take_off(const Row& row, Quantity qty);

}  // namespace venuesim::model

// The baseline: the order book of the textbooks, with no rules and no risk checks.
#pragma once

#include <array>
#include <list>
#include <map>
#include <unordered_map>
#include <vector>

#include "orders/state/event_log.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::perf {

/// How the orders at one price share a fill.
/// Under `parity` all orders are of one participant, so the setter fills first and the rest by time.
enum class Sharing : std::uint8_t { by_time, pro_rata, pro_rata_nearest, parity };

/// A map of levels for each side, a list of orders in each level, and a hash map from id to both.
/// It uses the default allocators and reserves nothing. It reports as a Venue does.
class TextbookBook {
public:
    explicit TextbookBook(std::size_t symbols, Sharing sharing = Sharing::by_time)
        : books_(symbols), sharing_(sharing) {}

    Events submit(const NewOrder& order);
    Events submit(const Cancel& cancel);
    Events submit(const Replace& replace);

    [[nodiscard]] bool has(OrderId id) const { return index_.contains(id); }
    [[nodiscard]] std::size_t size() const { return index_.size(); }
    [[nodiscard]] std::optional<Price> best(SymbolId symbol, Side side) const;

private:
    struct Resting {
        OrderId id;
        Quantity open;
        Quantity filled;
        Price price;
        SymbolId symbol;
        Side side;
        bool is_setter = false;
    };
    using Level = std::list<Resting>;
    using Levels = std::map<Price, Level>;  ///< Bids are keyed by the negated price, so the best is first.
    struct Place {
        Levels::iterator level;
        Level::iterator order;
    };

    Levels& levels(SymbolId symbol, Side side);
    Event& report(EventKind kind, const Resting& order, Quantity qty, Price price);
    void trade(Resting& taker, Resting& maker, Quantity qty);
    void share_pro_rata(Resting& taker, Level& level);
    void share_to_nearest(Resting& taker, Level& level);
    void trade_shares(Resting& taker, Level& level, const std::vector<Quantity>& shares);
    void serve_setters(Resting& taker, Level& level);
    bool sets_price(const Resting& order);
    void work(Resting order, bool immediate);
    void remove(std::unordered_map<OrderId, Place>::iterator entry);

    std::vector<std::array<Levels, 2>> books_;
    std::unordered_map<OrderId, Place> index_;
    EventLog events_;
    Sharing sharing_;
};

}  // namespace venuesim::perf

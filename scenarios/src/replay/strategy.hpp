// A program that trades in a replay. It sees the market, and hears of its own orders, as late as the latencies say.
#pragma once

#include <functional>
#include <memory>
#include <set>

#include "marketdata/formats/record.hpp"
#include "risk/limits.hpp"
#include "scenarios/src/replay/order_results.hpp"

namespace venuesim {

/// One symbol's market, as the feed showed it.
struct MarketSight {
    static constexpr std::size_t depth = 10;

    BySide<Price> nbbo = no_prices;
    BySide<std::vector<DisplayedLevel>> levels;
    Price last_sale = no_price;
    std::map<OrderId, QueuePlace> places;  ///< Of the user's orders.
};

/// The user's orders and shares in one symbol, as the venue's replies have told of them.
struct OwnSight {
    struct Order {
        OrderId number = 0;
        std::string id;
        Side side = Side::buy;
        Price price = no_price;
        Quantity open = 0;
        Quantity filled = 0;
    };

    Quantity position = 0;
    std::vector<Order> orders;
};

/// What a strategy is given in one call.
struct Sight {
    Nanos time = 0;
    std::string symbol;
    std::string_view kind;  ///< The record's, or "own" or "timer".
    std::string timer;
    Record record;  ///< Without its text. An execution has the side and the price of the resting order.
    std::vector<Report> events;
    std::shared_ptr<const MarketSight> market;
    std::shared_ptr<const OwnSight> own;
};

struct Response {
    std::vector<Statement> statements;
    std::vector<std::pair<std::string, Nanos>>
        timers;  ///< Each with its delay. One takes the place of any of that name.
};

struct Strategy {
    /// Any shorter, and a timer that sets itself again would keep the day from ending.
    static constexpr Nanos shortest_timer = millisecond;
    /// How often in a row it may be called only because of orders that it sent when it was called for that reason.
    static constexpr int most_echoes = 16;

    std::function<Response(const Sight&)> respond;
    std::set<std::string, std::less<>> kinds;  ///< Those that it is called on; empty for all.
    Nanos feed_latency = 0;
    Nanos reply_latency = 0;
};

/// Throws InputError unless a strategy can be called on it.
std::string parse_sight_kind(std::string_view kind);

/// Runs a strategy through one day.
class StrategyRunner {
public:
    /// `is_echo` is true for a statement that answers nothing but the strategy's own orders.
    using Send = std::function<void(Statement statement, bool is_echo)>;

    StrategyRunner(const Strategy& strategy, const Interpreter& interpreter, const OutcomeKeeper& keeper, Send send)
        : strategy_(strategy), interpreter_(interpreter), keeper_(keeper), send_(std::move(send)) {}

    /// `record` is null for one of the user's statements, or the venue's timers.
    void observe(const Record* record, SymbolId symbol, Events events, bool is_echo);

    /// When something next reaches the strategy; `unlimited` if nothing is on its way.
    [[nodiscard]] Nanos next_time() const { return coming_.empty() ? unlimited : coming_.begin()->first; }
    void deliver_next();
    /// From now on no timer fires.
    void end_recording() { has_timers_ = false; }

    bool has_held_back_calls = false;

private:
    struct Delivery {
        SymbolId symbol{};
        Sight sight;  ///< Its `market` and `own` are null unless they are news.
        bool is_echo = false;
    };
    struct Known {
        std::shared_ptr<const MarketSight> market = std::make_shared<MarketSight>();
        std::shared_ptr<const OwnSight> own;
        std::vector<Report> untold;  ///< Events that came with no call, and go with the next.
    };

    [[nodiscard]] bool is_wanted(std::string_view kind) const;
    [[nodiscard]] std::shared_ptr<const MarketSight> look_at_market(SymbolId symbol) const;
    [[nodiscard]] std::shared_ptr<const OwnSight> look_at_own(SymbolId symbol) const;
    void post(Delivery delivery, Nanos latency);
    void deliver(Delivery delivery);
    Known& known_of(SymbolId symbol);

    const Strategy& strategy_;
    const Interpreter& interpreter_;
    const OutcomeKeeper& keeper_;
    Send send_;
    std::multimap<Nanos, Delivery> coming_;
    std::map<std::pair<SymbolId, std::string>, Nanos> timers_;
    std::map<SymbolId, Known> known_;
    int echoes_ = 0;
    bool has_timers_ = true;
};

}  // namespace venuesim

// What became of the user's orders in a replay.
#pragma once

#include <array>
#include <map>
#include <utility>

#include "engine/commands/book_view.hpp"
#include "scenarios/src/language/interpreter.hpp"
#include "scenarios/src/replay/positions.hpp"

namespace venuesim {

/// Is it about an order that is not a recorded one?
bool concerns_user(const Event& event);

inline constexpr std::array<Nanos, 3> markout_delays{second, 10 * second, 60 * second};
/// For each share and each of those delays: how far the midpoint then is from the price, in the user's favour.
using Markouts = std::array<std::optional<Millionths>, markout_delays.size()>;

struct OwnFill {
    std::string id;
    std::string symbol;
    Side side = Side::buy;
    Quantity qty = 0;
    Price price = 0;
    Nanos time = 0;
    std::string_view liquidity;  ///< "added", "removed", "cross" or "routed".
    Millionths fee = 0;
    Markouts markouts{};
    std::size_t day = 0;    ///< In `Outcomes::days`.
    std::size_t order = 0;  ///< In `Outcomes::orders`.
};

struct OrderOutcome {
    std::string id;
    std::string symbol;
    Side side = Side::buy;
    Quantity qty = 0;
    Price price = no_price;
    Nanos arrived = 0;
    Price doubled_midpoint = no_price;  ///< Of the NBBO as it arrived.
    std::string_view status = "open";   ///< Or "filled", "cancelled" or "rejected".
    std::string_view reason;
    std::optional<Explanation> rule;  ///< The one that ended it.
    Quantity filled = 0;
    Money value = 0;
    std::optional<Nanos> time_to_first_fill;
    std::optional<Nanos> time_to_fill;
    std::optional<QueuePlace> first_place;  ///< Where it first rested.
    std::optional<QueuePlace> last_place;   ///< If it rests at the end.
    std::size_t day = 0;
    bool lasts_overnight = false;  ///< It is a GTC or GTD order, and open at the end.
    Millionths fees = 0;
    Millionths realized = 0;  ///< By its own fills.

    /// These two are rounded to 1/10,000 dollar, and are no_price where there is none.
    [[nodiscard]] Price average_price() const;
    /// For each share, against the arrival midpoint. Positive is a cost.
    [[nodiscard]] Price slippage() const;
};

struct RejectionCount {
    std::string_view reason;
    Explanation rule;  ///< With the first one's sentence.
    std::uint64_t count = 0;
};

struct Outcomes {
    /// Later ones are left out, so that memory stays bounded.
    static constexpr std::size_t most_events = 500'000;

    std::vector<OrderOutcome> orders;
    std::vector<OwnFill> fills;
    std::vector<RejectionCount> rejections;
    std::vector<std::pair<Report, std::size_t>> events;  ///< Each with the line that entered its order.
    std::map<std::string, Holding> positions;            ///< By symbol.
    std::vector<Date> days;                              ///< Of each recording; 0 if it is not known.
};

/// Hears every event of one venue, and adds those about the user's orders to `outcomes`.
class OutcomeKeeper {
public:
    /// The last of the outcomes' days is this one.
    OutcomeKeeper(const Interpreter& interpreter, Outcomes& outcomes, const Fees& fees);

    /// Must come before each of the user's statements.
    void expect(const Statement& statement, std::size_t line);
    void hear(Events events);
    /// Must follow whatever may have moved a symbol's market.
    void watch(SymbolId symbol);
    /// Nothing more will happen up to and including that time.
    void pass(Nanos time);
    /// After this nothing is known of the market, so there are no more markouts.
    void end_recording();
    void finish();

    struct Open {
        std::size_t position = 0;  ///< In `outcomes_.orders`.
        std::size_t line = 0;
        Quantity left = 0;
        Quantity away = 0;
        SymbolId symbol{};
    };
    [[nodiscard]] const std::map<OrderId, Open>& open_orders() const { return open_; }
    [[nodiscard]] const Outcomes& outcomes() const { return outcomes_; }
    [[nodiscard]] Quantity shares_of(SymbolId symbol) const;

private:
    struct DueMarkout {
        std::size_t fill = 0;
        std::size_t delay = 0;  ///< In `markout_delays`.
        SymbolId symbol{};
    };

    Holding& position_in(SymbolId symbol);
    void add_fill(const Event& event, OrderId id, const Open& open);
    [[nodiscard]] std::optional<Millionths> midpoint_of(SymbolId symbol) const;
    void hear(const Event& event, OrderId id);
    OrderOutcome& start(const Event& event);
    void count_rejection(const Event& event);

    const Interpreter& interpreter_;
    Outcomes& outcomes_;
    Fees fees_;
    std::size_t day_ = outcomes_.days.size() - 1;
    std::map<SymbolId, Holding*> watched_;
    std::multimap<Nanos, DueMarkout> markouts_;
    bool is_recording_over_ = false;
    std::map<OrderId, Open> open_;
    std::size_t line_ = 0;
    bool is_entry_ = false;
    Price doubled_midpoint_ = no_price;
};

}  // namespace venuesim

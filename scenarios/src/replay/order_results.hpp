// What became of the user's orders in a replay.
#pragma once

#include <map>
#include <utility>

#include "engine/commands/book_view.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

/// Is it about an order that is not a recorded one?
bool concerns_user(const Event& event);

struct OwnFill {
    std::string id;
    std::string symbol;
    Side side = Side::buy;
    Quantity qty = 0;
    Price price = 0;
    Nanos time = 0;
    std::string_view liquidity;  ///< "added", "removed", "cross" or "routed".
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
};

/// Hears every event of one venue, and adds those about the user's orders to `outcomes`.
class OutcomeKeeper {
public:
    OutcomeKeeper(const Interpreter& interpreter, Outcomes& outcomes)
        : interpreter_(interpreter), outcomes_(outcomes) {}

    /// Must come before each of the user's statements.
    void expect(const Statement& statement, std::size_t line);
    void hear(Events events);
    void finish();

private:
    struct Open {
        std::size_t position = 0;  ///< In `outcomes_.orders`.
        std::size_t line = 0;
        Quantity left = 0;
        Quantity away = 0;
    };

    void hear(const Event& event, OrderId id);
    OrderOutcome& start(const Event& event);
    void count_rejection(const Event& event);

    const Interpreter& interpreter_;
    Outcomes& outcomes_;
    std::map<OrderId, Open> open_;
    std::size_t line_ = 0;
    bool is_entry_ = false;
    Price doubled_midpoint_ = no_price;
};

}  // namespace venuesim

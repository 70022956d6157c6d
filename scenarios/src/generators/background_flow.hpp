// Made-up but market-like order flow: most orders rest near a wandering price and are cancelled, and a few trade.
#pragma once

#include <functional>
#include <variant>

#include "orders/base/random.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

struct FlowSymbol {
    SymbolId id{};
    Price price = 0;  ///< The bid that it starts from.
    Price tick = cent;
    Quantity lot = 100;
};

/// The same seed and answers from `is_open` give the same flow. Its orders are numbered from 1.
class BackgroundFlow {
public:
    using Step = std::variant<NewOrder, Replace, Cancel, Quote>;

    /// `gap` is the mean time between steps. The first symbols are the busiest.
    BackgroundFlow(std::uint64_t seed, const std::vector<FlowSymbol>& symbols, Nanos start, Nanos gap);

    /// When the next step is due.
    [[nodiscard]] Nanos time() const { return time_; }
    void skip_to(Nanos time) { time_ = std::max(time_, time); }
    Step next(const std::function<bool(OrderId)>& is_open);

private:
    struct Resting {
        OrderId id = 0;
        Side side = Side::buy;
    };
    struct Market : FlowSymbol {
        std::vector<Resting> resting;
    };

    Quote move(Market& market);
    NewOrder order(Market& market, bool takes);
    Price passive_price(const Market& market, Side side);

    Random random_;
    std::vector<Market> markets_;
    Nanos time_;
    Nanos gap_;
    OrderId last_id_ = 0;
};

/// The flow as statements, for the given symbols of an interpreter's venue. Each starts from its previous close.
class ScriptedFlow {
public:
    ScriptedFlow(std::uint64_t seed, Interpreter& interpreter, const std::vector<std::string>& symbols);

    [[nodiscard]] Nanos time() const { return flow_.time(); }
    /// The caller moves the clock to time(), and carries the statement out before it asks for another.
    Statement next();

private:
    [[nodiscard]] std::string name_of(OrderId id) const;

    Interpreter& interpreter_;
    BackgroundFlow flow_;
    std::string prefix_;
};

}  // namespace venuesim

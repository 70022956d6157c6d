// Made-up but market-like order flow: most orders rest near a wandering price and are cancelled, and a few trade.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <variant>

#include "orders/base/random.hpp"
#include "risk/limits.hpp"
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
    /// The flow must not be idle.
    Step next(const std::function<bool(OrderId)>& is_open);

    /// Adds a symbol. The next steps take no time, and give it a quote and a few orders on each side.
    void open(const FlowSymbol& symbol);
    /// Pauses a symbol or carries on with it. Returns false for one that it has never had.
    bool set_paused(SymbolId symbol, bool is_paused);
    [[nodiscard]] bool is_idle() const { return markets_.empty(); }
    [[nodiscard]] bool is_opening() const { return !opening_.empty(); }

private:
    struct Resting {
        OrderId id = 0;
        Side side = Side::buy;
    };
    struct Market : FlowSymbol {
        std::vector<Resting> resting;
    };

    Market& add(const FlowSymbol& symbol);
    Quote move(Market& market);
    Quote quote(const Market& market);
    NewOrder order(Market& market, bool takes);
    Price passive_price(const Market& market, Side side);

    Random random_;
    std::vector<Market> markets_;
    std::map<SymbolId, Market> paused_;
    std::deque<Step> opening_;
    Nanos time_;
    Nanos gap_;
    OrderId last_id_ = 0;
};

/// The flow as statements, for symbols of an interpreter's venue.
class ScriptedFlow {
public:
    ScriptedFlow(std::uint64_t seed, Interpreter& interpreter, const std::vector<std::string>& symbols = {});

    /// A symbol starts from its present market, or else from its previous close.
    void set_on(SymbolId symbol, bool is_on);
    /// When the next statement is due; `unlimited` if no symbol is on.
    [[nodiscard]] Nanos time() const { return flow_.is_opening() ? 0 : flow_.is_idle() ? unlimited : flow_.time(); }
    /// The caller moves the clock to time(), and carries the statement out before it asks for another.
    Statement next();

private:
    [[nodiscard]] std::string name_of(OrderId id) const;

    Interpreter& interpreter_;
    BackgroundFlow flow_;
    std::string prefix_;
};

}  // namespace venuesim

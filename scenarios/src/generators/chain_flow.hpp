// Made-up flow in option series: market makers who follow the root's price, another market, and customers.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "orders/base/random.hpp"
#include "orders/rulebook/series.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

/// It lasts for one day, and does nothing on a venue without series or bulk messages.
class ChainFlow {
public:
    static constexpr std::size_t most_roots = 20;  ///< For which it lists a chain of its own.
    static constexpr std::size_t most_series = 5'000;
    /// Of the series of a root that are listed together, so many get flow unasked: those nearest the money.
    static constexpr std::size_t usual_series = 42;

    ChainFlow(std::uint64_t seed, Interpreter& interpreter, std::function<bool(SymbolId)> is_on);

    /// Tells it of a root or a series.
    void consider(SymbolId symbol);
    /// For when `is_on` has changed its answers. Each symbol must then be considered again.
    void forget_series();

    /// When next() is due; `unlimited` if never.
    [[nodiscard]] Nanos time() const;
    /// The caller moves the clock to time(), and carries the statement out before it asks for another.
    std::optional<Statement> next();

private:
    struct Option {
        SymbolId id{};
        Series series;
        Price value = 0;  ///< When it was last quoted.
    };
    struct Chain {
        std::vector<Option> options;
        std::size_t turn = 0;  ///< The next to be quoted again.
    };

    [[nodiscard]] const Venue& venue() const { return interpreter_.venue(); }
    [[nodiscard]] bool has_news() const;
    [[nodiscard]] Price price_of(SymbolId root) const;
    [[nodiscard]] BySide<Price> quote_of(const Option& option, int width) const;
    [[nodiscard]] std::vector<SymbolId> nearest_the_money(std::span<const SymbolId> listed, Price price) const;

    void list_chain(SymbolId root);
    void take_in_news();
    void adopt(SymbolId root, std::span<const SymbolId> series);
    void step();
    void requote(SymbolId root, std::span<Option> options);
    void send_bulk(std::string_view firm, std::span<const Option> options, std::optional<int> width);
    void send_customer(const Option& option);
    void cancel_customer(SymbolId series);

    Interpreter& interpreter_;
    std::function<bool(SymbolId)> is_on_;
    bool is_possible_;
    Random random_;
    Nanos time_;
    std::deque<std::string> lines_;  ///< Due at once.

    std::deque<SymbolId> new_roots_;
    std::map<SymbolId, std::vector<SymbolId>> new_series_;  ///< By root.
    std::size_t awake_seen_ = 0;
    std::set<SymbolId> listed_roots_;
    std::set<SymbolId> adopted_;
    std::map<SymbolId, Chain> chains_;  ///< By root.
    bool has_firms_ = false;

    std::string prefix_;
    std::uint64_t orders_ = 0;
    std::map<SymbolId, std::string> customers_;  ///< The latest order in each series.
};

}  // namespace venuesim

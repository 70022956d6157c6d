// What must be true of a venue after every command, whatever the rules. It costs a pass over every open order.
#pragma once

#include <map>

#include "engine/commands/inspection.hpp"
#include "risk/exposure_ledger.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {

/// The engine has contradicted itself. This is never the fault of the input.
class InvariantBroken : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

/// Keeps books of its own from nothing but the events, and holds the venue's state against them.
class Auditor {
public:
    /// Must hear every command of the venue's life. Throws InvariantBroken.
    void audit(const Venue& venue, Events events);

private:
    struct Position {
        Quantity open = 0;
        Price limit = no_price;
        FirmId firm{};
        bool is_displayed = false;
    };

    void count(const Venue& venue, const Event& event);
    void check_trade(const Venue& venue, const Event& trade, Side side, OrderId id);
    void check_shares(const Venue& venue);
    void check_books(const Venue& venue);

    std::map<OrderId, Position> orders_;
    std::map<FirmId, Total> executed_;
    std::map<SymbolId, PriceBounds> bounds_;  ///< As the previous command left them.
    Nanos time_ = 0;
};

/// Audits each command of a script, and runs it on a second venue that must give the same events and must
/// find nothing left to settle. Then it passes the command on.
class CheckingListener final : public ScriptListener {
public:
    CheckingListener(const std::string& file, const std::string& venue, ScriptListener* next = nullptr);

    void on_scenario(const std::string& title, std::size_t line) override;
    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter& state) override;

private:
    void check_twin(const Statement& statement, Events events);

    std::string file_;
    InterpreterOptions options_;
    ScriptListener* next_;
    std::optional<Interpreter> twin_;
    Auditor auditor_;
};

}  // namespace venuesim

// What must be true of a venue after every command, whatever the rules. It costs a pass over every open order.
#pragma once

#include <map>
#include <set>

#include "engine/commands/inspection.hpp"
#include "risk/exposure_ledger.hpp"
#include "scenarios/src/checking/trade_audit.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {

/// Keeps books of its own from nothing but the events, and holds the venue's state against them.
class Auditor {
public:
    /// Must hear every command of the venue's life. No event says that a new order `is_short_sale`. Throws
    /// InvariantBroken.
    void audit(const Venue& venue, Events events, bool is_short_sale = false);
    /// For a command that changes executed exposure without an event.
    void accept_executed(const Venue& venue);

private:
    using Pictures = std::map<SymbolId, MarketPicture>;

    void count(const Venue& venue, const Event& event, const MarketPicture& after, bool is_short_sale);
    void count_trade(const Venue& venue, const Event& trade, const TradeSetting& setting);
    void check_shares(const Venue& venue);
    void check_days(const Venue& venue, Events events) const;
    void check_lock(const Venue& venue, SymbolId symbol, const MarketPicture& after);
    void check_exposure(const Venue& venue, const Pictures& after);

    std::map<OrderId, Position> orders_;
    std::map<FirmId, Total> executed_;
    Pictures markets_;  ///< As the previous command left them, and then as this one's events change them.
    std::set<SymbolId> may_be_locked_;
    Nanos time_ = 0;
    Date date_ = usual_date;
    bool has_lost_count_ = false;  ///< A recording has changed the books without events.
};

/// Audits each command of a script, and runs it on a second venue that must give the same events and must
/// find nothing left to settle. Then it passes the command on.
class CheckingListener final : public ScriptListener {
public:
    CheckingListener(const std::string& file, const std::string& venue, ScriptListener* next = nullptr);

    /// From now on the second venue is saved and loaded again between commands.
    void check_snapshots() { checks_snapshots_ = true; }

    void on_scenario(const std::string& title, std::size_t line) override;
    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter& state) override;

private:
    void check_twin(const Statement& statement, Events events);
    void reload(Interpreter& twin) const;

    std::string file_;
    InterpreterOptions options_;
    ScriptListener* next_;
    std::optional<Interpreter> twin_;
    Auditor auditor_;
    bool checks_snapshots_ = false;
    std::size_t commands_ = 0;  ///< Of this scenario.
};

}  // namespace venuesim

// Carries out statements of the scenario language on a venue.
#pragma once

#include <filesystem>
#include <map>
#include <unordered_map>

#include "scenarios/order_attributes.hpp"
#include "scenarios/report.hpp"
#include "scenarios/statement.hpp"

namespace venuesim {

struct InterpreterOptions {
    std::string venue;             ///< If set, it takes the place of the name on any `venue` line.
    std::filesystem::path folder;  ///< Where a `venue` line's file is looked for.
};

/// One scenario's state: its venue, and the names and defaults that the language adds.
class Interpreter {
public:
    explicit Interpreter(InterpreterOptions options = {});

    /// Gives what the statement caused. Throws StatementError, with nothing changed, if it cannot be used.
    std::vector<Report> execute(const Statement& statement);

    [[nodiscard]] const Venue& venue() const { return venue_; }
    /// The events behind the last statement's reports.
    [[nodiscard]] Events events() const { return events_; }

private:
    struct Verb;
    struct NamedOrder {
        std::string name;
        SymbolId symbol{};
    };

    void choose_venue(Cursor& cursor);
    void define_symbol(Cursor& cursor);
    void define_firm(Cursor& cursor);
    void define_port(Cursor& cursor);
    void risk(Cursor& cursor);
    void time(Cursor& cursor);
    void wait(Cursor& cursor);
    void quote(Cursor& cursor);
    void sale(Cursor& cursor);
    void bands(Cursor& cursor);
    template <bool Halted>
    void halt(Cursor& cursor);
    void ssr(Cursor& cursor);
    void book(Cursor& cursor);
    template <Side OrderSide, Marking OrderMarking>
    void order(Cursor& cursor) {
        enter_order(cursor, OrderSide, OrderMarking);
    }
    void enter_order(Cursor& cursor, Side side, Marking marking);
    void replace(Cursor& cursor);
    void cancel(Cursor& cursor);
    void bulk(Cursor& cursor);

    /// Reads what is left of a command that takes nothing but `symbol=`.
    SymbolId final_symbol(Cursor& cursor, Settings settings);
    SymbolId final_symbol(Cursor& cursor) { return final_symbol(cursor, cursor.take_settings()); }
    OrderDraft draft_order(const Settings& attributes) const;
    OrderId new_id(std::string name, SymbolId symbol);
    /// An id that the venue does not know, if the name has not been used.
    OrderId id_of(const std::string& name);

    InterpreterOptions options_;
    Venue venue_;
    SymbolId current_symbol_{};
    std::map<std::string, Settings> port_defaults_;
    std::vector<NamedOrder> orders_{1};  ///< By id. Id 0 stands for the unknown order last asked about.
    std::unordered_map<std::string, OrderId> ids_;
    std::vector<Statement> preamble_;  ///< What came before the first order or quote, for `venue` to repeat.
    Events events_;
    std::vector<Report> extra_reports_;
};

}  // namespace venuesim

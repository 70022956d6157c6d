// Carries out statements of the scenario language on a venue.
#pragma once

#include <filesystem>
#include <map>

#include "engine/commands/book_view.hpp"
#include "orders/base/dates.hpp"
#include "scenarios/src/language/event_text.hpp"
#include "scenarios/src/language/order_attributes.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

class RecordPlayer;

struct InterpreterOptions {
    std::string venue;             ///< If set, it takes the place of the name on any `venue` line.
    std::filesystem::path folder;  ///< Where a `venue` line's file is looked for.
};

/// One scenario's state: its venue, and the names and defaults that the language adds.
class Interpreter {
public:
    explicit Interpreter(InterpreterOptions options = {});
    /// For a live venue: its rulebook is fixed, and numbers name the orders that gateways have entered.
    explicit Interpreter(Rulebook rules);
    /// For a script whose `venue` line has given that rulebook, to be loaded from a snapshot.
    Interpreter(InterpreterOptions options, Rulebook rules);

    /// Gives what the statement caused. Throws StatementError, with nothing changed, if it cannot be used.
    std::vector<Report> execute(const Statement& statement);

    /// Saves the venue and all that the language adds, or loads them into a new interpreter with the same rulebook.
    /// If loading throws InputError, the interpreter is good only for destroying.
    void archive(Archive& archive);

    static std::vector<std::string_view> commands();

    /// These come before and after a bulk message that is submitted to the venue. The first gives each side its id.
    void name_sides(Bulk& bulk);
    void keep_names_in_use(const Bulk& bulk, Events events);

    [[nodiscard]] const Venue& venue() const { return venue_; }
    Venue& venue() { return venue_; }
    [[nodiscard]] const OrderNames& names() const { return names_; }
    OrderNames& names() { return names_; }
    [[nodiscard]] SymbolId current_symbol() const { return current_symbol_; }
    /// The one that it names, or else the current one; nothing if the venue does not have that.
    [[nodiscard]] std::optional<SymbolId> symbol_of(const Statement& statement) const;
    /// With the orders under the names that the script gave them.
    [[nodiscard]] BookView view_book(SymbolId symbol, std::size_t depth) const;
    /// What `port` commands have said about a port; null if nothing.
    [[nodiscard]] const OrderDraft* port_defaults(PortId port) const;
    [[nodiscard]] std::uint64_t records_applied() const;
    /// The series that the last statement has listed, if it was a `chain`.
    [[nodiscard]] const std::vector<SymbolId>& chain_listed() const { return chain_listed_; }
    /// The events behind the last statement's reports.
    [[nodiscard]] Events events() const { return events_; }

private:
    struct Verb;
    static std::span<const Verb> verbs();

    void choose_venue(Cursor& cursor);
    void define_symbol(Cursor& cursor);
    void define_firm(Cursor& cursor);
    void define_port(Cursor& cursor);
    void risk(Cursor& cursor);
    void time(Cursor& cursor);
    void wait(Cursor& cursor);
    void date(Cursor& cursor);
    void quote(Cursor& cursor);
    void sale(Cursor& cursor);
    void bands(Cursor& cursor);
    template <bool Halted>
    void halt(Cursor& cursor);
    void reopen(Cursor& cursor);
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
    void trade_now(Cursor& cursor);
    void disconnect(Cursor& cursor);
    void kill(Cursor& cursor);
    void decline(Cursor& cursor);
    void chain(Cursor& cursor);
    void purge(Cursor& cursor);
    void unlock(Cursor& cursor);
    void fill(Cursor& cursor);
    void adjust(Cursor& cursor);
    void reset(Cursor& cursor);
    void recorded(Cursor& cursor);
    void define_market(Cursor& cursor);

    /// Reads what is left of a command that takes nothing but `symbol=`.
    SymbolId final_symbol(Cursor& cursor, Settings settings);
    SymbolId final_symbol(Cursor& cursor) { return final_symbol(cursor, cursor.take_settings()); }
    OrderDraft draft_order(const Settings& attributes);
    OrderId take_id(Cursor& cursor);
    std::optional<SymbolId> take_root(Cursor& cursor, Settings& settings);
    void add_to_preamble(const Statement& statement);
    /// Not until the statement after midnight, for the events of midnight itself still need them.
    void free_old_names();

    InterpreterOptions options_;
    Venue venue_;
    SymbolId current_symbol_{};
    std::map<PortId, OrderDraft> port_defaults_;
    OrderNames names_;
    Date names_date_ = usual_date;            ///< When the names of finished orders were last freed.
    std::shared_ptr<RecordPlayer> recorded_;  ///< Null until the first `recorded` statement.
    bool is_live_ = false;
    std::vector<Statement> preamble_;  ///< What came before the first order or quote, for `venue` to repeat.
    Events events_;
    std::vector<SymbolId> chain_listed_;
    std::vector<Report> extra_reports_;
};

}  // namespace venuesim

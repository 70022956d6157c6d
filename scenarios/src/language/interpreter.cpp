// The table of commands, and those that set the scene. interpreter_orders.cpp has those about orders.
#include "scenarios/src/language/interpreter.hpp"

#include <array>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/clock_control.hpp"
#include "engine/commands/interventions.hpp"
#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/settings_table.hpp"
#include "orders/rulebook/series.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/drill.hpp"
#include "scenarios/src/language/forms.hpp"
#include "scenarios/src/language/mistakes.hpp"

namespace venuesim {

namespace {

/// An unknown word may be a slip for a drill or for `include`, which are not in the table.
const auto& verb_of(const Statement& statement, const auto& verbs) {
    for (const auto& verb : verbs) {
        if (same_word(verb.name, statement.verb.text)) return verb;
    }
    if (find_form(statement.verb.text) != nullptr)
        throw InputError(venuesim::quoted(statement.verb.text) + " works only in a file");
    throw InputError(unknown_word("command", statement.verb.text, command_names()));
}

}  // namespace

struct Interpreter::Verb {
    std::string_view name;
    void (Interpreter::*run)(Cursor&);
};

Interpreter::Interpreter(InterpreterOptions options)
    : options_(std::move(options)), venue_(load_rulebook(options_.venue.empty() ? "nasdaq" : options_.venue)) {}

Interpreter::Interpreter(Rulebook rules) : venue_(std::move(rules)), is_live_(true) {}

Interpreter::Interpreter(InterpreterOptions options, Rulebook rules)
    : options_(std::move(options)), venue_(std::move(rules)) {}

const OrderDraft* Interpreter::port_defaults(PortId port) const {
    const auto found = port_defaults_.find(port);
    return found != port_defaults_.end() ? &found->second : nullptr;
}

std::span<const Interpreter::Verb> Interpreter::verbs() {
    using I = Interpreter;
    static constexpr auto table = std::to_array<Verb>({
        {"buy", &I::order<Side::buy, Marking::none>},
        {"sell", &I::order<Side::sell, Marking::none>},
        {"cancel", &I::cancel},
        {"replace", &I::replace},
        {"quote", &I::quote},
        {"short", &I::order<Side::sell, Marking::short_sale>},
        {"short-exempt", &I::order<Side::sell, Marking::short_exempt>},
        {"bulk", &I::bulk},
        {"book", &I::book},
        {"time", &I::time},
        {"wait", &I::wait},
        {"date", &I::date},
        {"sale", &I::sale},
        {"bands", &I::bands},
        {"halt", &I::halt<true>},
        {"resume", &I::halt<false>},
        {"reopen", &I::reopen},
        {"ssr", &I::ssr},
        {"venue", &I::choose_venue},
        {"symbol", &I::define_symbol},
        {"firm", &I::define_firm},
        {"port", &I::define_port},
        {"risk", &I::risk},
        {"trade-now", &I::trade_now},
        {"disconnect", &I::disconnect},
        {"kill", &I::kill},
        {"decline", &I::decline},
        {"market", &I::define_market},
        {"recorded", &I::recorded},
        {"chain", &I::chain},
        {"purge", &I::purge},
        {"unlock", &I::unlock},
        {"fill", &I::fill},
        {"adjust", &I::adjust},
        {"reset", &I::reset},
        {"scenario", nullptr},
    });
    return table;
}

std::vector<std::string_view> Interpreter::commands() {
    std::vector<std::string_view> names;
    for (const Verb& verb : verbs()) {
        if (verb.run != nullptr) names.push_back(verb.name);
    }
    return names;
}

std::vector<Report> Interpreter::execute(const Statement& statement) {
    Cursor cursor(statement);
    events_ = {};
    extra_reports_.clear();
    chain_listed_.clear();
    free_old_names();
    try {
        if (is_drill(statement))
            throw InputError(venuesim::quoted(statement.verb.text) +
                             " is a drill, which only 'venuesim serve' can run");
        const Verb& verb = verb_of(statement, verbs());
        if (verb.run == nullptr) throw InputError("a new scenario cannot start here");
        (this->*verb.run)(cursor);
        if (!is_live_ && verb.run != &Interpreter::choose_venue && !has_traded_or_quoted(venue_)) {
            add_to_preamble(statement);
        }
    } catch (const StatementError& error) {
        throw StatementError(with_advice(statement, error.what()), error.column);
    } catch (const SettingError& error) {
        cursor.point_at(error.position);
        throw StatementError(with_advice(statement, error.what()), cursor.column());
    } catch (const InputError& error) {
        throw StatementError(with_advice(statement, error.what()), cursor.column());
    }

    return extra_reports_.empty() ? make_reports(events_, venue_, names_) : std::move(extra_reports_);
}

/// A series that is only named need not be named again, so a long list of them takes no room here.
void Interpreter::add_to_preamble(const Statement& statement) {
    const auto only_names_a_series = [&](const Statement& each) {
        return rulebook_of(venue_).lists_series() && same_word(each.verb.text, "symbol") && each.words.size() == 1 &&
               each.pairs.empty() && looks_like_series(each.words.front().text);
    };
    if (!preamble_.empty() && only_names_a_series(statement) && only_names_a_series(preamble_.back()))
        preamble_.pop_back();
    preamble_.push_back(statement);
}

std::optional<SymbolId> Interpreter::symbol_of(const Statement& statement) const {
    const Word* named = statement.value_of("symbol");
    return named != nullptr ? find_symbol(venue_, named->text) : current_symbol_;
}

BookView Interpreter::view_book(SymbolId symbol, std::size_t depth) const {
    return venuesim::view_book(venue_, symbol, depth, [&](OrderId id) { return names_.name_of(id); });
}

void Interpreter::choose_venue(Cursor& cursor) {
    if (is_live_) throw InputError("a live venue cannot change its rulebook");
    if (has_traded_or_quoted(venue_)) {
        throw InputError("'venue' must come before the first order or quote; start a new scenario");
    }
    const std::string& name = cursor.take("a name");
    Rulebook rules = options_.venue.empty() ? load_rulebook(name, options_.folder) : load_rulebook(options_.venue);

    Interpreter fresh(options_, with_settings(std::move(rules), cursor.take_settings()));
    for (const Statement& earlier : preamble_) {
        try {
            fresh.execute(earlier);
        } catch (const InputError& error) {
            throw InputError(fmt::format("{} above does not suit this venue: {}", venuesim::quoted(to_string(earlier)),
                                         error.what()));
        }
    }
    *this = std::move(fresh);
    events_ = {};
}

void Interpreter::define_symbol(Cursor& cursor) {
    const SymbolId symbol = venue_.symbol(take_name(cursor, "a name"));
    events_ = venue_.configure(symbol, cursor.take_settings());
    current_symbol_ = symbol;
}

void Interpreter::define_firm(Cursor& cursor) {
    const FirmId firm = venue_.firm(take_name(cursor, "a name"));
    events_ = venue_.configure(firm, cursor.take_settings());
}

void Interpreter::define_market(Cursor& cursor) {
    const MarketId market = venue_.market(take_name(cursor, "a name"));
    events_ = venue_.configure(market, cursor.take_settings());
}

void Interpreter::define_port(Cursor& cursor) {
    const PortId port = venue_.port(take_name(cursor, "a name"));
    const OrderDraft* before = port_defaults(port);
    OrderDraft draft = with_attributes(before != nullptr ? *before : OrderDraft{}, cursor.take_settings());
    if (!draft.port.empty() || draft.marking || draft.modify) {
        throw InputError("a port cannot set port=, side= or modify");
    }
    if (draft.trade_now != TradeNow::no) draft.trade_now = TradeNow::by_port;
    port_defaults_[port] = std::move(draft);
}

void Interpreter::risk(Cursor& cursor) {
    const FirmId firm = venue_.firm(take_name(cursor, "a firm"));
    Settings settings = cursor.take_settings();
    const auto asker = cursor.extract(settings, "by");
    events_ = venue_.set_risk(firm, settings, asker ? venue_.firm(*asker) : firm);
    if (settings.empty() && events_.empty()) extra_reports_.push_back(make_risk_report(firm, venue_));
}

void Interpreter::time(Cursor& cursor) { events_ = venue_.submit(take_time(cursor)); }

void Interpreter::wait(Cursor& cursor) {
    const auto [day, end] = take_wait(cursor, venue_);
    events_ = run_clock(venue_, day, end);
}

void Interpreter::date(Cursor& cursor) { events_ = venue_.submit(take_date(cursor)); }

void Interpreter::free_old_names() {
    if (std::exchange(names_date_, venue_.date()) == venue_.date()) return;
    names_.keep_only([&](OrderId id) { return open_order(venue_, id) != nullptr; });
}

void Interpreter::quote(Cursor& cursor) {
    const std::string& market = take_name(cursor, "a market, a bid and an offer");
    const QuoteSide bid = take_quote_side(cursor, "a bid").value_or(QuoteSide{});
    const QuoteSide ask = take_quote_side(cursor, "an offer").value_or(QuoteSide{});
    const SymbolId symbol = final_symbol(cursor);
    events_ = venue_.submit(Quote{symbol, venue_.market(market), bid, ask});
}

void Interpreter::sale(Cursor& cursor) {
    Sale sale{.price = parse_price(cursor.take("a price"))};
    if (cursor.at_number()) sale.qty = parse_quantity(cursor.take("a size"));
    Settings settings = cursor.take_settings();
    sale.complex = parse_flag(cursor.extract(settings, "complex").value_or("no"));
    sale.symbol = final_symbol(cursor, std::move(settings));
    events_ = venue_.submit(sale);
}

void Interpreter::bands(Cursor& cursor) {
    const Price low = parse_price(cursor.take("a lower and an upper band"));
    const Price high = parse_price(cursor.take("an upper band"));
    events_ = venue_.submit(Bands{final_symbol(cursor), low, high});
}

template <bool Halted>
void Interpreter::halt(Cursor& cursor) {
    Settings settings = cursor.take_settings();
    const bool is_operational = Halted && parse_flag(cursor.extract(settings, "operational").value_or("no"));
    events_ = venue_.submit(Halt{final_symbol(cursor, std::move(settings)), Halted, is_operational});
}

void Interpreter::reopen(Cursor& cursor) { events_ = venue_.submit(Reopen{final_symbol(cursor)}); }

void Interpreter::ssr(Cursor& cursor) {
    const bool on = parse_flag(cursor.take("on or off"));
    events_ = venue_.submit(ShortSaleRestriction{final_symbol(cursor), on});
}

void Interpreter::disconnect(Cursor& cursor) {
    const PortId port = venue_.port(take_name(cursor, "a port"));
    Settings settings = cursor.take_settings();
    const bool cancel = parse_flag(cursor.extract(settings, "cancel").value_or("no"));
    expect_nothing_more(cursor, settings, "cancel");
    events_ = venue_.submit(Disconnect{port, cancel});
}

void Interpreter::kill(Cursor& cursor) {
    const FirmId firm = venue_.firm(take_name(cursor, "a firm"));
    const bool on = cursor.at_end() || parse_flag(cursor.take("on or off"));
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = venue_.submit(Kill{firm, on});
}

void Interpreter::decline(Cursor& cursor) {
    const Percent fall = parse_percent(cursor.take("a percentage"));
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = venue_.submit(Decline{fall});
}

void Interpreter::adjust(Cursor& cursor) {
    const std::string& name = take_name(cursor, "a firm, and the change in dollars");
    const Money change = parse_price(cursor.take("the change in dollars"));
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = adjust_executed(venue_, venue_.firm(name), change);
}

void Interpreter::reset(Cursor& cursor) {
    expect_nothing_more(cursor, cursor.take_settings());
    events_ = empty_venue(venue_);
}

void Interpreter::book(Cursor& cursor) { events_ = venue_.submit(ListBook{final_symbol(cursor)}); }

SymbolId Interpreter::final_symbol(Cursor& cursor, Settings settings) {
    const auto name = cursor.extract(settings, "symbol");
    expect_nothing_more(cursor, settings, "symbol");
    return name ? venue_.symbol(*name) : current_symbol_;
}

}  // namespace venuesim

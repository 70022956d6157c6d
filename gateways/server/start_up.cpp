#include "gateways/server/start_up.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "gateways/server/protocol_list.hpp"
#include "gateways/server/venue_clock.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {
namespace {

std::optional<Nanos> starting_time(const std::string& clock) {
    if (clock.empty()) return std::nullopt;
    return same_word(clock, "wall") ? new_york_time_of_day(std::chrono::system_clock::now()) : parse_time(clock);
}

/// Different for every start, so that a client cannot take a new session for the one that it knew.
std::string new_session_name() {
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    return fmt::format("{:010X}", std::chrono::duration_cast<std::chrono::milliseconds>(now).count() % (1LL << 40U));
}

struct Setup {
    std::string name;
    std::vector<std::pair<Statement, std::size_t>> statements;
    Rulebook rules;
};

/// The setup's `venue` line chooses the rulebook, unless one has been asked for. Its settings apply either way.
Setup read_setup(const ServeConfig& config) {
    Setup setup{config.setup, {}, load_rulebook(config.venue.empty() ? "nasdaq" : config.venue)};
    if (config.setup.empty()) return setup;
    Input input(config.setup);
    read_script(input, [&](const Statement& statement, std::size_t line) {
        if (same_word(statement.verb.text, "scenario")) {
            if (!setup.statements.empty()) throw InputError("a setup file holds one scenario");
        } else if (same_word(statement.verb.text, "venue")) {
            Cursor cursor(statement);
            const std::string& name = cursor.take("a name, such as nasdaq");
            if (config.venue.empty()) {
                setup.rules = load_rulebook(name, std::filesystem::path(config.setup).parent_path());
            }
            setup.rules = with_settings(setup.rules, cursor.take_settings());
        } else {
            setup.statements.emplace_back(statement, line);
        }
    });
    return setup;
}

Statement symbol_statement(const std::string& name) { return {{"symbol"}, {{name}}, {}}; }

}  // namespace

StartUp::StartUp(const ServeConfig& config, const Notify& notify)
    : streams(config.journal.empty() ? std::filesystem::temp_directory_path().string() : config.journal) {
    Recovery recovery(all_protocols(), &streams);
    if (!config.journal.empty()) {
        journal = std::make_unique<JournalWriter>(config.journal, config.sync);
        const std::string torn = journal->recover([&](std::string_view frame) { recovery.take_frame(frame); });
        if (!torn.empty()) notify(torn);
    }
    if (recovery.header) {
        carry_on(config, recovery, notify);
    } else {
        start_anew(config);
    }
}

void StartUp::start_anew(const ServeConfig& config) {
    const Setup setup = read_setup(config);
    session = config.session.empty() ? new_session_name() : config.session;
    const JournalHeader header{setup.rules, session, config.symbols.empty()};
    order_entry = std::make_unique<OrderEntry>(all_protocols(), header.rules, header.any_symbol, journal != nullptr);
    journaler.emplace(*order_entry, journal != nullptr);
    journaler->note(EntryKind::header, 0, serialise(header));
    journaler->note(EntryKind::transcript, 0, venue_line(header.rules) + '\n');
    std::optional<MarketDay> day;
    if (config.replay) day.emplace(*config.replay, config.symbols, header.rules.taq_codes);
    journaler->set_time(starting_time(config.clock).value_or(day ? day->first_time() : order_entry->now()));
    if (day && !day->first_symbol().empty()) journaler->control(symbol_statement(day->first_symbol()));

    for (const std::string& symbol : config.symbols) journaler->control(symbol_statement(symbol));
    // Commands that name no symbol then go to the first.
    if (!config.symbols.empty()) journaler->control(symbol_statement(config.symbols.front()));
    for (const auto& [statement, line] : setup.statements) {
        try {
            journaler->control(statement);
        } catch (const StatementError& error) {
            throw PlacedError(setup.name, line, error.column, error.what());
        }
    }
    journaler->perform({EntryKind::start});
}

void StartUp::carry_on(const ServeConfig& config, Recovery& recovery, const Notify& notify) {
    const Rulebook& rules = recovery.header->rules;
    if (!config.venue.empty() && load_rulebook(config.venue).name != rules.name) {
        throw InputError(fmt::format("the journal in {} is of a {} venue; use another folder for {}", config.journal,
                                     rules.name, config.venue));
    }
    session = recovery.header->session;
    order_entry = std::move(recovery.order_entry);
    journaler.emplace(*order_entry, true);
    notify(fmt::format("carrying on session {} from the journal, at {}{}", session, format_time(order_entry->now()),
                       config.setup.empty() ? "" : "; the setup is in it already"));
    if (!recovery.first_difference.empty()) {
        notify("warning: " + recovery.first_difference +
               ". Replies are as recorded, but the books are as this release has them; see 'venuesim journal verify'");
    }

    for (const auto& account : order_entry->accounts()) {
        if (account->connected) journaler->perform({EntryKind::disconnect, account->id});
    }
    for (const std::string& symbol : config.symbols) {
        if (!order_entry->is_listed(symbol)) journaler->control(symbol_statement(symbol));
    }
    journaler->set_time(std::max(starting_time(config.clock).value_or(0), order_entry->now()));
}

}  // namespace venuesim

// What the prompt's commands do. prompt.cpp reads them.
#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/mistakes.hpp"
#include "scenarios/src/language/script.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/print_book.hpp"
#include "tools/cli/prompt.hpp"
#include "tools/cli/shell_help.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::size_t ladder_depth = 20;

bool is_title(const Statement& statement) { return same_word(statement.verb.text, "scenario"); }

/// What follows `help`, where `peg=midpoint` asks about its value.
std::string topic_of(const Statement& statement) {
    std::string topic;
    for (const Word& word : statement.words) topic += (topic.empty() ? "" : " ") + word.text;
    return topic.empty() && !statement.pairs.empty() ? statement.pairs.front().value.text : topic;
}

class Shell {
public:
    explicit Shell(std::string venue) : venue_(std::move(venue)) { choose_venue(); }

    /// Returns false when the user leaves.
    bool obey(const Statement& statement) {
        const std::string verb = lowercase(statement.verb.text);
        if (verb == "quit" || verb == "exit") return false;
        if (verb == "help" || verb == "?") {
            topic_of(statement).empty() ? print_help() : print_help(topic_of(statement));
        } else if (verb == "why") {
            explain(only_word(statement, "an order's id"));
        } else if (verb == "save") {
            save(only_word(statement, "a file's name"));
        } else if (verb == "load" || verb == "include") {
            load(only_word(statement, "a file's name"));
        } else if (verb == "undo") {
            Cursor cursor(statement);
            expect_nothing_more(cursor, cursor.take_settings());
            undo();
        } else if (verb == "ladder") {
            show_ladder(ladder_symbol(statement));
        } else if (find_form(verb) == nullptr) {
            throw InputError(with_advice(statement, unknown_word("command", statement.verb.text, prompt_commands())));
        } else {
            const Entry& entry = history_[run(statement)];
            show_events(entry);
            if (!entry.reports.empty() || verb == "quote") show_ladder(interpreter_.symbol_of(statement));
        }
        return true;
    }

    [[nodiscard]] std::vector<std::string> order_ids() const {
        std::vector<std::string> ids;
        for (const Entry& entry : history_) {
            for (const Report& report : entry.reports) {
                if (const Field* id = report.find("id")) ids.push_back(id->value);
            }
        }
        return ids;
    }

private:
    struct Entry {
        Statement statement;
        std::vector<Report> reports;
    };

    static std::string only_word(const Statement& statement, std::string_view what) {
        Cursor cursor(statement);
        std::string word = cursor.take(what);
        expect_nothing_more(cursor, cursor.take_settings());
        return word;
    }

    void choose_venue() {
        const Statement statement{{"venue"}, {{venue_}}, {}};
        if (!venue_.empty()) history_.push_back({statement, carry_out(statement)});
    }

    std::vector<Report> carry_out(const Statement& statement) {
        if (!is_title(statement)) return interpreter_.execute(statement);
        interpreter_ = Interpreter();
        return {};
    }

    /// Gives its place in the history.
    std::size_t run(const Statement& statement) {
        const std::size_t place = history_.size();
        history_.push_back({statement, carry_out(statement)});
        if (is_title(statement)) choose_venue();
        return place;
    }

    /// The core is deterministic, so running the first commands again restores it exactly.
    void go_back_to(std::size_t count) {
        history_.resize(count);
        interpreter_ = Interpreter();
        for (const Entry& entry : history_) carry_out(entry.statement);
    }

    static void show_events(const Entry& entry) {
        for (const Report& report : entry.reports) print_event(report, true);
        if (const std::string warning = likely_slip(entry.statement); !warning.empty()) {
            std::fflush(stdout);
            print_notice("warning: " + warning);
        }
    }

    [[nodiscard]] std::optional<SymbolId> ladder_symbol(Statement statement) const {
        if (!statement.words.empty()) statement = {{"book"}, {}, {{{"symbol"}, {only_word(statement, "a symbol")}}}};
        const std::optional<SymbolId> symbol = interpreter_.symbol_of(statement);
        if (!symbol) throw InputError("no command has named that symbol yet");
        return symbol;
    }

    void show_ladder(std::optional<SymbolId> symbol = {}) const {
        print_book(interpreter_.view_book(symbol.value_or(interpreter_.current_symbol()), ladder_depth));
    }

    /// A file with a mistake in it changes nothing.
    void load(const std::string& path) {
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(path, ignored))
            throw InputError(fmt::format("there is no file {}", venuesim::quoted(path)));
        const std::size_t before = history_.size();
        const std::string line = to_string(Statement{{"include"}, {{path}}, {}});
        try {
            Input input("load", line);
            read_script(input, [&](const Statement& each, std::size_t) { run(each); }, nullptr, Includes::followed);
        } catch (const InputError&) {
            go_back_to(before);
            throw;
        }
        for (const Entry& entry : std::span(history_).subspan(before)) {
            print_line(to_string(entry.statement));
            show_events(entry);
        }
        show_ladder();
    }

    void explain(const std::string& id) const {
        const auto is_about = [&](const Field& field) { return field.is_order_id() && field.value == id; };
        const auto title = std::find_if(history_.rbegin(), history_.rend(),
                                        [](const Entry& entry) { return is_title(entry.statement); });
        bool is_known = false;
        for (const auto& [statement, reports] : std::span(title.base(), history_.end())) {
            bool is_shown = false;
            for (const Report& report : reports) {
                if (std::ranges::none_of(report.fields, is_about)) continue;
                if (!std::exchange(is_shown, true)) print_line(format_time(report.time) + ' ' + to_string(statement));
                print_event(report, true);
                is_known = true;
            }
        }
        if (!is_known) throw InputError(fmt::format("there has been no order {}", venuesim::quoted(id)));
    }

    void undo() {
        if (history_.empty()) throw InputError("there is nothing to undo");
        print_line("undid: " + to_string(history_.back().statement));
        go_back_to(history_.size() - 1);
        show_ladder();
    }

    void save(const std::string& path) {
        if (path != saved_to_ && std::filesystem::exists(path)) {
            throw InputError(venuesim::quoted(path) + " exists; choose another name");
        }
        const bool has_title = !history_.empty() && is_title(history_.front().statement);
        std::string text = has_title ? "" : "scenario saved from the prompt\n";
        for (const auto& [statement, reports] : history_) {
            text += to_string(statement) + '\n';
            for (const Report& report : reports) text += is_outcome(report.kind) ? "> " + to_text(report) + '\n' : "";
        }
        write_file(path, text);
        saved_to_ = path;
        print_line(fmt::format("saved {} commands to {}", history_.size(), path));
    }

    std::string venue_;
    Interpreter interpreter_;
    std::vector<Entry> history_;
    std::string saved_to_;
};

}  // namespace

int shell(const ShellOptions& options) {
    Shell shell(options.venue);
    Prompt prompt([&] { return shell.order_ids(); });
    int status = exit_success;
    while (const auto line = prompt.read()) {
        const std::string_view code = trim(without_comment(*line));
        try {
            if (!code.empty() && !code.starts_with('>') && !shell.obey(with_symbol_named(parse_statement(code)))) break;
        } catch (const InputError& error) {
            std::fflush(stdout);
            print_notice(error.what());
            if (!prompt.is_interactive()) status = exit_unusable;
        }
    }
    return status;
}

}  // namespace venuesim::cli

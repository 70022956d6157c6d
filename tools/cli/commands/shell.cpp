// What the prompt's commands do. prompt.cpp reads them.
#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/script.hpp"
#include "text/output.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/print_book.hpp"
#include "tools/cli/prompt.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr std::size_t ladder_depth = 20;
constexpr std::string_view help = R"(Type any line of a scenario, such as:
  quote NYSE 100@10.00 100@10.10
  buy b1 100 peg=midpoint
or one of these. Tab completes a word.
  why ID       the order's life, with the rule behind each event
  ladder       the book, with (hidden), [reserve] and ~pegged orders marked
  undo         take back the last command
  save FILE    write the commands as a scenario with expectations
  quit)";

class Shell {
public:
    explicit Shell(const std::string& venue) : interpreter_(InterpreterOptions{}) {
        if (!venue.empty()) run({{"venue"}, {{venue}}, {}}, false);
    }

    /// Returns false when the user leaves.
    bool obey(const Statement& statement) {
        const std::string verb = lowercase(statement.verb.text);
        Cursor cursor(statement);
        if (verb == "quit" || verb == "exit") return false;
        if (verb == "help") {
            print_line(help);
        } else if (verb == "why") {
            explain(cursor.take("an order's id"));
        } else if (verb == "save") {
            save(cursor.take("a file's name"));
        } else if (verb == "undo") {
            undo();
        } else if (verb == "ladder") {
            show_ladder();
        } else {
            run(statement, true);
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

    void run(const Statement& statement, bool shows) {
        history_.push_back({statement, interpreter_.execute(statement)});
        if (!shows) return;
        for (const Report& report : history_.back().reports) print_event(report, true);
        if (!history_.back().reports.empty() || same_word(statement.verb.text, "quote")) show_ladder();
    }

    void show_ladder() const { print_book(interpreter_.view_book(interpreter_.current_symbol(), ladder_depth)); }

    void explain(const std::string& id) const {
        const auto is_about = [&](const Field& field) { return field.is_order_id() && field.value == id; };
        bool is_known = false;
        for (const auto& [statement, reports] : history_) {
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

    /// The core is deterministic, so running the rest again restores it exactly.
    void undo() {
        if (history_.empty()) throw InputError("there is nothing to undo");
        Interpreter earlier;
        for (const Entry& entry : std::span(history_).first(history_.size() - 1)) earlier.execute(entry.statement);
        print_line("undid: " + to_string(history_.back().statement));
        history_.pop_back();
        interpreter_ = std::move(earlier);
        show_ladder();
    }

    void save(const std::string& path) {
        if (path != saved_to_ && std::filesystem::exists(path)) {
            throw InputError(venuesim::quoted(path) + " exists; choose another name");
        }
        std::string text = "scenario saved from the prompt\n";
        for (const auto& [statement, reports] : history_) {
            text += to_string(statement) + '\n';
            for (const Report& report : reports) text += is_outcome(report.kind) ? "> " + to_text(report) + '\n' : "";
        }
        write_file(path, text);
        saved_to_ = path;
        print_line(fmt::format("saved {} commands to {}", history_.size(), path));
    }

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
            if (!code.empty() && !code.starts_with('>') && !shell.obey(parse_statement(code))) break;
        } catch (const InputError& error) {
            std::fflush(stdout);
            print_notice(error.what());
            if (!prompt.is_interactive()) status = exit_unusable;
        }
    }
    return status;
}

}  // namespace venuesim::cli

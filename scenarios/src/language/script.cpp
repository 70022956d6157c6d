#include "scenarios/src/language/script.hpp"

#include "orders/base/words.hpp"

namespace venuesim {

void read_script(Input& input, const std::function<void(const Statement&, std::size_t)>& on_statement,
                 ScriptListener* listener) {
    for (LineReader lines(input); lines.next();) {
        if (listener != nullptr) listener->on_line(lines);
        const bool is_json = trim(lines.text()).starts_with('{');
        const std::string_view code = is_json ? lines.text() : without_comment(lines.text());
        if (trim(code).empty()) continue;
        try {
            if (trim(code).starts_with('[')) {
                throw InputError("write JSON commands as JSON Lines: one object a line, in no list");
            }
            if (!trim(code).starts_with('>')) {
                on_statement(is_json ? parse_json_statement(code, input.name(), lines.number()) : parse_statement(code),
                             lines.number());
            } else if (listener != nullptr) {
                listener->on_expectation(code, code.find('>') + 1, lines.number());
            }
        } catch (const PlacedError&) {
            throw;
        } catch (const StatementError& error) {
            throw lines.error(error.what(), error.column);
        } catch (const InputError& error) {
            throw lines.error(error.what());
        }
    }
}

void run_script(Input& input, const std::string& venue, ScriptListener& listener) {
    const InterpreterOptions options{venue, std::filesystem::path(input.name()).parent_path()};
    std::optional<Interpreter> interpreter;
    const auto run = [&](const Statement& statement, std::size_t line) {
        const bool is_title = same_word(statement.verb.text, "scenario");
        if (is_title || !interpreter) {
            interpreter.emplace(options);
            listener.on_scenario(is_title && !statement.words.empty() ? statement.words.front().text : "", line);
        }
        if (!is_title) listener.on_command(statement, line, interpreter->execute(statement), *interpreter);
    };
    read_script(input, run, &listener);
}

}  // namespace venuesim

#include "scenarios/script.hpp"

#include "orders/words.hpp"

namespace venuesim {

void run_script(Input& input, const std::string& venue, ScriptListener& listener) {
    const InterpreterOptions options{venue, std::filesystem::path(input.name()).parent_path()};
    std::optional<Interpreter> interpreter;
    for (LineReader lines(input); lines.next();) {
        listener.on_line(lines);
        const bool is_json = trim(lines.text()).starts_with('{');
        const std::string_view code = is_json ? lines.text() : without_comment(lines.text());
        if (trim(code).empty()) continue;
        try {
            if (trim(code).starts_with('>')) {
                listener.on_expectation(code, code.find('>') + 1, lines.number());
                continue;
            }
            if (trim(code).starts_with('['))
                throw InputError("write JSON commands as JSON Lines: one object a line, in no list");
            const Statement statement =
                is_json ? parse_json_statement(code, input.name(), lines.number()) : parse_statement(code);
            const bool is_title = same_word(statement.verb.text, "scenario");
            if (is_title || !interpreter) {
                interpreter.emplace(options);
                listener.on_scenario(is_title && !statement.words.empty() ? statement.words.front().text : "",
                                     lines.number());
            }
            if (!is_title)
                listener.on_command(statement, lines.number(), interpreter->execute(statement), *interpreter);
        } catch (const PlacedError&) {
            throw;
        } catch (const StatementError& error) {
            throw lines.error(error.what(), error.column);
        } catch (const InputError& error) {
            throw lines.error(error.what());
        }
    }
}

}  // namespace venuesim

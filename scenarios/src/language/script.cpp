#include "scenarios/src/language/script.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/forms.hpp"

namespace venuesim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t deepest_include = 16;
/// Files that include each other twice over would otherwise take for ever.
constexpr std::size_t most_includes = 10'000;

class ScriptReader {
public:
    ScriptReader(const StatementHandler& on_statement, ScriptListener* listener, Includes includes)
        : on_statement_(on_statement), listener_(listener), includes_(includes) {}

    void read(Input& input) {
        open_files_.emplace_back(input.name());
        for (LineReader lines(input); lines.next();) {
            const bool is_included = open_files_.size() > 1;
            if (!is_included) outer_line_ = lines.number();
            if (listener_ != nullptr) is_included ? listener_->on_included_line(lines) : listener_->on_line(lines);
            try {
                read_line(lines);
            } catch (const PlacedError&) {
                throw;
            } catch (const StatementError& error) {
                throw lines.error(error.what(), error.column);
            } catch (const InputError& error) {
                throw lines.error(error.what());
            }
        }
        open_files_.pop_back();
    }

private:
    void read_line(const LineReader& line) {
        const bool is_json = trim(line.text()).starts_with('{');
        const std::string_view code = is_json ? line.text() : without_comment(line.text());
        if (trim(code).empty()) return;
        if (trim(code).starts_with('['))
            throw InputError("write JSON commands as JSON Lines: one object a line, in no list");
        if (trim(code).starts_with('>')) {
            if (listener_ != nullptr) listener_->on_expectation(code, code.find('>') + 1, outer_line_);
            return;
        }
        Statement statement =
            is_json ? parse_json_statement(code, line.name(), line.number()) : with_symbol_named(parse_statement(code));
        if (same_word(statement.verb.text, "include")) return include(statement);
        if (open_files_.size() > 1) find_rulebook_beside(statement);
        on_statement_(statement, outer_line_);
    }

    [[nodiscard]] fs::path beside_present_file(const std::string& name) const {
        const fs::path path = open_files_.back().parent_path() / name;
        return path == "-" ? "./-" : path;  // That is a name here, and not standard input.
    }

    /// The interpreter would look beside the outermost file.
    void find_rulebook_beside(Statement& statement) const {
        if (!same_word(statement.verb.text, "venue") || statement.words.empty()) return;
        std::string& name = statement.words.front().text;
        std::error_code ignored;
        if (names_a_file(name) && fs::exists(beside_present_file(name), ignored))
            name = fs::absolute(beside_present_file(name));
    }

    void include(const Statement& statement) {
        if (includes_ == Includes::refused)
            throw InputError("'include' works only in a scenario that is read from a file");
        Cursor cursor(statement);
        const fs::path path = beside_present_file(cursor.take("the name of a file"));
        expect_nothing_more(cursor, cursor.take_settings());
        std::error_code ignored;
        const auto is_same = [&](const fs::path& open) { return fs::equivalent(open, path, ignored); };
        const std::string name = venuesim::quoted(path.string());
        if (!fs::is_regular_file(path, ignored)) throw InputError(fmt::format("there is no file {} to include", name));
        if (std::ranges::any_of(open_files_, is_same)) throw InputError(name + " would include itself");
        if (open_files_.size() > deepest_include) throw InputError("files may be included 16 deep at most");
        if (++include_count_ > most_includes) throw InputError("a file may lead to 10,000 includes at most");
        Input included(path.string());
        read(included);
    }

    const StatementHandler& on_statement_;
    ScriptListener* listener_;
    Includes includes_;
    std::vector<fs::path> open_files_;
    std::size_t outer_line_ = 0;
    std::size_t include_count_ = 0;
};

}  // namespace

void read_script(Input& input, const StatementHandler& on_statement, ScriptListener* listener, Includes includes) {
    ScriptReader(on_statement, listener, includes).read(input);
}

void run_script(Input& input, const std::string& venue, ScriptListener& listener) {
    const InterpreterOptions options{venue, fs::path(input.name()).parent_path()};
    std::optional<Interpreter> interpreter;
    const auto run = [&](const Statement& statement, std::size_t line) {
        const bool is_title = same_word(statement.verb.text, "scenario");
        if (is_title || !interpreter) {
            interpreter.emplace(options);
            listener.on_scenario(is_title && !statement.words.empty() ? statement.words.front().text : "", line);
        }
        if (!is_title) listener.on_command(statement, line, interpreter->execute(statement), *interpreter);
    };
    read_script(input, run, &listener, Includes::followed);
}

}  // namespace venuesim

// Runs a file of scenarios, a line at a time.
#pragma once

#include <functional>

#include "scenarios/src/language/interpreter.hpp"
#include "text/line_reader.hpp"

namespace venuesim {

/// Hears each line of the file, in order.
class ScriptListener {
public:
    ScriptListener() = default;
    ScriptListener(const ScriptListener&) = delete;
    ScriptListener& operator=(const ScriptListener&) = delete;
    virtual ~ScriptListener() = default;

    /// Called first for every line, blank ones and comments too.
    virtual void on_line(const LineReader& /*line*/) {}
    /// In its place for a line of an included file. The calls below then get the number of the `include` line.
    virtual void on_included_line(const LineReader& /*line*/) {}
    /// The title is empty for commands that come before any `scenario` line.
    virtual void on_scenario(const std::string& /*title*/, std::size_t /*line*/) {}
    virtual void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                            const Interpreter& state) = 0;
    /// A `>` line; `start` is where its text begins.
    virtual void on_expectation(std::string_view /*text*/, std::size_t /*start*/, std::size_t /*line*/) {}
};

using StatementHandler = std::function<void(const Statement&, std::size_t)>;

/// Text that has come over a network must not be able to name a file.
enum class Includes : std::uint8_t { refused, followed };

/// Hands over each statement with its line, and puts the place in front of any InputError that follows.
void read_script(Input& input, const StatementHandler& on_statement, ScriptListener* listener = nullptr,
                 Includes includes = Includes::refused);

/// `venue`, if not empty, is used for every scenario. Throws PlacedError at the first line that cannot be used.
void run_script(Input& input, const std::string& venue, ScriptListener& listener);

}  // namespace venuesim

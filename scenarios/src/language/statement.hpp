// One line of the scenario language, split into words. Nothing here knows what the words mean.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

struct Word {
    std::string text;
    std::size_t column = 0;  ///< From 1; 0 if the line was JSON.
};

struct Pair {
    Word name;
    Word value;
};

struct Statement {
    Word verb;
    std::vector<Word> words;  ///< What follows the verb. `@` is a word of its own.
    std::vector<Pair> pairs;  ///< Each `name=value`.

    /// Null if it has no pair of that name.
    [[nodiscard]] const Word* value_of(std::string_view name) const;
};

/// An error at a place in a line.
class StatementError : public InputError {
public:
    StatementError(const std::string& message, std::size_t where) : InputError(message), column(where) {}
    std::size_t column;
};

/// The line up to its `#` comment.
std::string_view without_comment(std::string_view line);

/// Splits `line` from `start` on. It must hold a word. A scenario's title is one word, spaces and all.
Statement parse_statement(std::string_view line, std::size_t start = 0);

/// A line of JSON Lines, as the statement that says the same.
Statement parse_json_statement(std::string_view line, std::string_view file, std::size_t number);

/// The other way round: a sound statement's words and settings under their keys in JSON. Each value is text, and that
/// of a bulk message's `quotes` is JSON.
Settings named_fields(const Statement& statement);

constexpr bool is_blank(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v' || letter == '\x1A';
}

constexpr bool needs_quotes(char letter) {
    return is_blank(letter) || letter == '=' || letter == '@' || letter == '#' || letter == '"';
}

/// Appends a word, in quotes if it needs them.
void append_word(std::string& line, std::string_view word);

/// The statement as a line of a scenario.
std::string to_string(const Statement& statement);

/// Reads a statement's words in turn, and remembers the place for an error message.
class Cursor {
public:
    explicit Cursor(const Statement& statement) : statement_(statement), column_(statement.verb.column) {}

    [[nodiscard]] bool at_end() const { return next_ == statement_.words.size(); }
    [[nodiscard]] bool at_number() const;
    /// The next word. `what` names it if it is missing.
    const std::string& take(std::string_view what);
    /// Takes the next word if it is `text`.
    bool take_if(std::string_view text);

    /// The pairs, and each word that is left as a flag set to "yes". A name may appear only once.
    Settings take_settings();
    /// Removes one of those settings and gives its value.
    std::optional<std::string> extract(Settings& settings, std::string_view name);
    /// Points at one of those settings.
    void point_at(std::size_t position) { column_ = position < columns_.size() ? columns_[position] : column_; }

    [[nodiscard]] std::size_t column() const { return column_; }

private:
    const Statement& statement_;
    std::size_t next_ = 0;
    std::size_t column_;
    std::vector<std::size_t> columns_;  ///< Of the settings.
};

}  // namespace venuesim

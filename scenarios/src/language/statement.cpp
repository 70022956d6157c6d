#include "scenarios/src/language/statement.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/words.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_settings = 128;

class Scanner {
public:
    Scanner(std::string_view line, std::size_t start) : line_(line) { advance_to(start); }

    /// The first letter after any blanks, or 0 at the end.
    char peek() {
        while (at_ < line_.size() && is_blank(line_[at_])) advance_to(at_ + 1);
        return at_ < line_.size() ? line_[at_] : '\0';
    }

    Word word() {
        const char first = peek();
        Word word{{}, column_};
        std::size_t end = at_ + 1;
        if (first == '"') {
            for (bool doubled = true; doubled;) {  // Two quotation marks in a row stand for one.
                const std::size_t close = line_.find('"', end);
                if (close == std::string_view::npos) throw StatementError("this quotation mark is not closed", column_);
                doubled = line_.substr(close + 1).starts_with('"');
                word.text += line_.substr(end, close - end + (doubled ? 1 : 0));
                end = close + (doubled ? 2 : 1);
            }
        } else {
            const bool is_sign = first == '@' || first == '=';
            while (!is_sign && end < line_.size() && !is_blank(line_[end]) && line_[end] != '@' && line_[end] != '=') {
                ++end;
            }
            word.text = line_.substr(at_, end - at_);
        }
        advance_to(end);
        return word;
    }

    Word rest() {
        peek();
        return {std::string(trim(line_.substr(at_))), column_};
    }

private:
    /// Columns count characters, not bytes.
    void advance_to(std::size_t position) {
        for (; at_ < position; ++at_) column_ += (line_[at_] & 0xC0) != 0x80 ? 1 : 0;
    }

    std::string_view line_;
    std::size_t at_ = 0;
    std::size_t column_ = 1;
};

Word scan_value(Scanner& scanner, const Word& name) {
    if (scanner.peek() == '\0') {
        throw StatementError(fmt::format("{} needs a value after '='", quoted(name.text)), name.column);
    }
    Word value = scanner.word();
    // A list may have spaces around its commas.
    while (scanner.peek() != '\0' && (value.text.ends_with(',') || scanner.peek() == ',')) {
        value.text += scanner.word().text;
    }
    if (scanner.peek() == '=') {
        throw StatementError(fmt::format("{} needs a value after '='", quoted(name.text)), name.column);
    }
    return value;
}

}  // namespace

const Word* Statement::value_of(std::string_view name) const {
    const auto found = std::ranges::find_if(pairs, [&](const Pair& pair) { return same_word(pair.name.text, name); });
    return found != pairs.end() ? &found->value : nullptr;
}

std::string_view without_comment(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == '#') return line.substr(0, at);
        if (line[at] == '"' && line.find('"', at + 1) != std::string_view::npos) at = line.find('"', at + 1);
    }
    return line;
}

Statement parse_statement(std::string_view line, std::size_t start) {
    if (trim(line.substr(start)).empty()) throw StatementError("expected a word", start + 1);
    Scanner scanner(line, start);
    Statement statement{scanner.word(), {}, {}};
    if (same_word(statement.verb.text, "scenario")) {
        statement.words.push_back(scanner.rest());
        return statement;
    }
    while (scanner.peek() != '\0') {
        Word word = scanner.word();
        if (scanner.peek() != '=') {
            statement.words.push_back(std::move(word));
            continue;
        }
        scanner.word();
        Word value = scan_value(scanner, word);
        statement.pairs.push_back({std::move(word), std::move(value)});
    }
    return statement;
}

void append_word(std::string& line, std::string_view word) {
    if (!word.empty() && std::ranges::none_of(word, needs_quotes)) {
        line += word;
        return;
    }
    line += '"';
    for (const char letter : word) line.append(letter == '"' ? 2 : 1, letter);
    line += '"';
}

std::string to_string(const Statement& statement) {
    const bool is_title = same_word(statement.verb.text, "scenario");
    std::string line = statement.verb.text;
    for (const Word& word : statement.words) {
        line += ' ';
        if (is_title || word.text == "@") {
            line += word.text;
        } else {
            append_word(line, word.text);
        }
    }
    for (const Pair& pair : statement.pairs) append_word(line += ' ' + pair.name.text + '=', pair.value.text);
    return line;
}

bool Cursor::at_number() const {
    return !at_end() && statement_.words[next_].text.find_first_of("+-.$0123456789") == 0;
}

const std::string& Cursor::take(std::string_view what) {
    if (at_end()) throw InputError(fmt::format("{} needs {}", quoted(statement_.verb.text), what));
    column_ = statement_.words[next_].column;
    return statement_.words[next_++].text;
}

bool Cursor::take_if(std::string_view text) {
    if (at_end() || !same_word(statement_.words[next_].text, text)) return false;
    take(text);
    return true;
}

Settings Cursor::take_settings() {
    Settings settings;
    const auto add = [&](const Word& name, const std::string& value) {
        const auto same_name = [&](const Setting& other) { return same_word(other.name, name.text); };
        if (std::ranges::any_of(settings, same_name)) {
            throw StatementError(quoted(name.text) + " is given twice", name.column);
        }
        if (settings.size() == most_settings) {
            throw StatementError(fmt::format("a line has at most {} settings", most_settings), name.column);
        }
        settings.push_back({name.text, value});
        columns_.push_back(name.column);
    };
    for (; !at_end(); ++next_) {
        const Word& word = statement_.words[next_];
        if (at_number() || word.text == "@") {
            throw StatementError(fmt::format("{} is not expected here", quoted(word.text)), word.column);
        }
        add(word, "yes");
    }
    for (const Pair& pair : statement_.pairs) add(pair.name, pair.value.text);
    return settings;
}

std::optional<std::string> Cursor::extract(Settings& settings, std::string_view name) {
    const auto found = std::ranges::find_if(settings, [&](const Setting& each) { return same_word(each.name, name); });
    if (found == settings.end()) return std::nullopt;
    std::string value = std::move(found->value);
    const auto position = found - settings.begin();
    point_at(static_cast<std::size_t>(position));
    columns_.erase(columns_.begin() + position);
    settings.erase(found);
    return value;
}

}  // namespace venuesim

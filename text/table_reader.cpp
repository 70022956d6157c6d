#include "text/table_reader.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// A comma comes last, because beside any of the others it is a decimal comma.
char find_delimiter(std::string_view row) {
    std::string bare;
    bool in_quotes = false;
    for (const char letter : trim(row)) {
        if (letter == '"') in_quotes = !in_quotes;
        if (!in_quotes) bare += letter;
    }
    for (const char delimiter : {';', '\t', '|'}) {
        if (std::ranges::count(bare, delimiter) > 1) return delimiter;
    }
    return bare.find(',') == std::string::npos && std::ranges::count(bare, ' ') > 1 ? ' ' : ',';
}

/// A spreadsheet's error values start with the same sign, and their rows must not vanish.
bool is_comment(std::string_view row) {
    const std::string_view first = row.substr(0, row.find_first_of(",;\t|"));
    const bool is_error = first == "#N/A" || first.ends_with('!') || first.ends_with('?') || first.ends_with("###");
    return row.starts_with('#') && (!is_error || first == row || first.find(' ') != std::string_view::npos);
}

}  // namespace

bool TableReader::next() {
    while (lines_.next()) {
        const std::string_view row = lines_.text();
        if (is_comment(trim(row)) || same_word(trim(row).substr(0, 4), "sep=")) continue;
        if (!delimiter_kept_) delimiter_ = find_delimiter(row);
        split_row(row);
        if (std::ranges::any_of(cells_, [](const std::string& cell) { return !cell.empty(); })) return true;
    }
    return false;
}

void TableReader::split_row(std::string_view row) {
    cells_.assign(1, {});
    bool in_quotes = false;
    for (std::size_t at = 0; at < row.size(); ++at) {
        if (row[at] == '"' && in_quotes && row.substr(at + 1).starts_with('"')) {
            cells_.back() += row[++at];
        } else if (row[at] == '"' && (in_quotes || trim(cells_.back()).empty())) {
            in_quotes = !in_quotes;
        } else if (row[at] != delimiter_ || in_quotes) {
            cells_.back() += row[at];
        } else if (delimiter_ != ' ' || !cells_.back().empty()) {
            cells_.emplace_back();
        }
    }
    if (in_quotes) throw lines_.error("a quoted cell is not closed on its line");
    for (std::string& cell : cells_) {
        if (const std::string_view bare = trim(cell); bare.size() != cell.size()) cell = std::string(bare);
    }
}

std::string TableReader::number(const std::string& cell, bool whole) const {
    std::string text = cell;
    if (const std::size_t exponent = text.find_first_of("eE");
        exponent < text.size() && text.find_first_of("-0123456789") == 0 && text.find('+') == exponent + 1) {
        throw InputError(fmt::format("{} has lost digits to a spreadsheet; save the column as text", quoted(cell)));
    }
    if (text.find_first_of(",.' (") == std::string::npos) return text;
    if (text.starts_with('(') && text.ends_with(')')) text = "-" + text.substr(1, text.size() - 2);
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\''; });

    const std::size_t last = text.find_last_of(",.");
    if (last == std::string::npos) return text;
    const char mark = text[last];
    const char other = mark == ',' ? '.' : ',';
    const std::size_t first_digit = text.find_first_of("0123456789");
    const bool could_group =
        text.size() - last == 4 && first_digit < last && last - first_digit <= 3 && text[first_digit] != '0';

    // The last mark is the decimal mark, unless it is repeated or looks like a group of thousands.
    bool groups = std::ranges::count(text, mark) > 1;
    if (!groups && could_group && text.find(other) == std::string::npos) {
        const bool comma_file = delimiter_ == ',';
        const bool is_sure = comma_file || (whole && !text.ends_with("000")) || (mark == '.') != (delimiter_ == ';');
        if (!is_sure && (whole || mark == '.' || delimiter_ != ';')) {
            throw InputError(fmt::format("{} is ambiguous: save numbers without thousands separators", quoted(cell)));
        }
        groups = comma_file ? mark == ',' : whole && !text.ends_with("000");
    }
    if (groups) {
        if (mark == '.') std::ranges::replace(text, '.', ',');
        return text;  // The number parsers check the grouping.
    }
    const std::size_t decimals = text.size() - last;
    std::ranges::replace(text, other, ',');
    text[text.size() - decimals] = '.';
    return text;
}

}  // namespace venuesim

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

bool has_exponent(std::string_view cell) {
    const std::size_t mark = cell.find_first_not_of("-0123456789.,");
    return mark != std::string_view::npos && cell.find_first_of("0123456789") < mark && (cell[mark] | ' ') == 'e' &&
           cell.size() <= mark + 4 && cell.find_first_not_of("+-0123456789", mark + 1) == std::string_view::npos &&
           cell.back() >= '0' && cell.back() <= '9';
}

/// A spreadsheet rounds a number to fit its column, as in 3.42E+04. R and Python write 1.2e+07 only if that is exact.
std::string without_exponent(const std::string& cell) {
    const std::size_t mark = cell.find_first_of("eE");
    const std::size_t start = cell.starts_with('-') ? 1 : 0;
    std::string figures = cell.substr(start, mark - start);
    const std::size_t old_point = std::min(figures.find_first_of(".,"), figures.size());
    figures.erase(old_point, 1);
    const std::ptrdiff_t point = static_cast<std::ptrdiff_t>(old_point) + std::atoi(cell.c_str() + mark + 1);
    constexpr std::ptrdiff_t most_that_fit = 11;
    const bool may_be_rounded = point > most_that_fit || (cell[mark] == 'E' && figures.size() > 1);
    if (point > std::ssize(figures) && may_be_rounded)
        throw InputError(fmt::format("{} has lost digits to a spreadsheet; save the column as text", quoted(cell)));
    if (point < 1) figures.insert(0, static_cast<std::size_t>(1 - point), '0');
    const auto whole = static_cast<std::size_t>(std::max<std::ptrdiff_t>(point, 1));
    figures.resize(std::max({figures.find_last_not_of('0') + 1, whole}), '0');
    if (whole < figures.size()) figures.insert(whole, ".");
    return cell.substr(0, start) + figures;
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
    if (has_exponent(text)) return without_exponent(cell);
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

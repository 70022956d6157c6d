#include "text/table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "text/columns.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_title_rows = 10;
constexpr std::size_t sample_bytes = 32U << 10U;

bool is_header(std::span<const std::string> row, std::span<const Column> columns) {
    return std::ranges::all_of(
        columns, [&](const Column& column) { return !column.required || find_column(row, column.headings); });
}

}  // namespace

std::vector<Row> first_rows(Input& input) {
    Input sample(input.name(), input.peek(sample_bytes).substr(0, sample_bytes));
    std::vector<Row> rows;
    try {
        for (TableReader reader(sample); rows.size() <= most_title_rows && reader.next();) {
            rows.emplace_back(reader.cells().begin(), reader.cells().end());
        }
    } catch (const InputError&) {
        return rows;  // The reader of the whole file will say what is wrong.
    }
    return rows;
}

bool has_header(std::span<const Row> rows, std::span<const Column> columns) {
    return std::ranges::any_of(rows, [&](const Row& row) { return is_header(row, columns); });
}

Table::Table(Input& input, std::span<const Column> columns, bool (*is_data)(std::span<const std::string>))
    : reader_(input), columns_(columns), places_(columns.size()) {
    for (std::size_t row = 0; row <= most_title_rows && !holds_row_ && header_.empty() && reader_.next(); ++row) {
        if (is_header(reader_.cells(), columns)) read_header();
        // Taking a header that we half know for a title would read its columns in the wrong order.
        const auto is_named = [&](const Column& column) {
            return column.required && find_column(reader_.cells(), column.headings);
        };
        if (header_.empty() && std::ranges::count_if(columns, is_named) >= 3) break;
        holds_row_ = header_.empty() && is_data != nullptr && is_data(reader_.cells());
    }
    if (header_.empty() && !holds_row_) {
        std::string names;
        for (const Column& column : columns) {
            names += column.required ? (names.empty() ? "" : ", ") + std::string(column.name) : "";
        }
        throw PlacedError(input.name(), 0, 0, "expected a header with the columns " + names);
    }
    reader_.keep_delimiter();
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (holds_row_) places_[column] = column;
        if (columns[column].required) least_cells_ = std::max(least_cells_, places_[column].value_or(0) + 1);
    }
}

void Table::read_header() {
    header_.assign(reader_.cells().begin(), reader_.cells().end());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        places_[column] = find_column(header_, columns_[column].headings);
    }
    for (std::size_t place = 0; place < header_.size(); ++place) {
        const std::string key = heading_key(header_[place]);
        const auto is_same = [&](const std::string& heading) { return heading_key(heading) == key; };
        const bool is_claimed = std::ranges::count(places_, std::optional(place)) > 0;
        if (is_claimed && std::ranges::count_if(header_, is_same) > 1) {
            throw error(fmt::format("two columns are named {}", key));
        }
        if (!is_claimed && !key.empty()) others_.emplace_back(header_[place], place);
    }
}

bool Table::next() {
    current_.reset();
    // Files that have been joined repeat their header.
    for (bool found = std::exchange(holds_row_, false); !found; found = !std::ranges::equal(reader_.cells(), header_)) {
        if (!reader_.next()) return false;
    }
    const auto cells = reader_.cells();
    if (cells.size() < least_cells_ && cells.front() != "END") {  // That is the trailer of Daily TAQ.
        throw error(
            fmt::format("the row has {} of its {} columns; is the file truncated?", cells.size(), least_cells_));
    }
    if (!header_.empty() && cells.size() > header_.size() && !cells[header_.size()].empty()) {
        throw error("the row has more columns than the header; does a cell with a comma lack its quotes?");
    }
    return true;
}

const std::string& Table::text(std::size_t column) {
    static const std::string nothing;
    current_ = column;
    const std::size_t place = places_[column].value_or(reader_.cells().size());
    return place < reader_.cells().size() ? reader_.cells()[place] : nothing;
}

std::string Table::number(std::size_t column) { return reader_.number(text(column), false); }

Quantity Table::whole(std::size_t column) { return parse_quantity(reader_.number(text(column), true)); }

Price Table::price(std::size_t column) { return parse_price(number(column)); }

Moment Table::moment(std::size_t column, std::optional<std::size_t> date) {
    const std::string day = date ? text(*date) : "";
    const std::string& cell = text(column);
    const bool is_number = cell.find(':') == std::string::npos;
    Moment moment = parse_moment(is_number                         ? number(column)
                                 : day.empty() || cell.size() > 22 ? cell
                                                                   : day + ' ' + cell);
    if (moment.date == 0 && !day.empty()) moment.date = parse_day(day);
    return moment;
}

PlacedError Table::error(std::string_view message) const {
    return reader_.lines().error(current_ ? fmt::format("{}: {}", columns_[*current_].name, message) : message);
}

}  // namespace venuesim

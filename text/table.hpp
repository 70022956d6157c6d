// A CSV file whose columns are known by name, wherever they stand and whatever comes before its header.
#pragma once

#include <optional>

#include "text/table_reader.hpp"
#include "text/timestamps.hpp"

namespace venuesim {

struct Column {
    std::string_view name;      ///< For messages.
    std::string_view headings;  ///< As find_column() takes them.
    bool required = true;
};

using Row = std::vector<std::string>;

/// The first rows of a file, without using them up; none if it is not text.
std::vector<Row> first_rows(Input& input);

/// Is one of the rows a header with all the required columns?
bool has_header(std::span<const Row> rows, std::span<const Column> columns);

/// Columns are asked for by their position in the list that it was given.
class Table {
public:
    /// With no header, a row of which `is_data` holds starts the table, and the columns are in the list's order.
    Table(Input& input, std::span<const Column> columns, bool (*is_data)(std::span<const std::string>) = nullptr);

    /// Reads the next row with `parse`, and puts the line and column in front of any InputError. False at the end.
    template <class Parse>
    bool read_row(Parse parse) {
        if (!next()) return false;
        try {
            parse();
        } catch (const InputError& fault) {
            throw error(fault.what());
        }
        return true;
    }

    [[nodiscard]] bool has_header() const { return !header_.empty(); }
    [[nodiscard]] bool has(std::size_t column) const { return places_[column].has_value(); }
    /// Empty for a column that the file lacks.
    const std::string& text(std::size_t column);
    std::string number(std::size_t column);
    Quantity whole(std::size_t column);
    Price price(std::size_t column);
    /// `date` may name a column that holds the date.
    Moment moment(std::size_t column, std::optional<std::size_t> date = {});
    /// The same, for a table whose times must all be of one day.
    Nanos time(std::size_t column, std::optional<std::size_t> date = {}) { return day_.time_of(moment(column, date)); }
    /// That day, if the table has said.
    [[nodiscard]] Date date() const { return day_.date(); }
    /// An error from here on is about the row as a whole.
    void leave_column() { current_.reset(); }

    /// The headings that no column claimed, with their positions in the row.
    [[nodiscard]] const std::vector<std::pair<std::string, std::size_t>>& other_headings() const { return others_; }
    [[nodiscard]] const TableReader& reader() const { return reader_; }
    [[nodiscard]] std::size_t line() const { return reader_.lines().number(); }

private:
    bool next();
    void read_header();
    [[nodiscard]] PlacedError error(std::string_view message) const;

    TableReader reader_;
    std::span<const Column> columns_;
    std::vector<std::optional<std::size_t>> places_;
    std::vector<std::pair<std::string, std::size_t>> others_;
    Row header_;
    std::size_t least_cells_ = 0;
    bool holds_row_ = false;
    std::optional<std::size_t> current_;
    OneDay day_;
};

}  // namespace venuesim

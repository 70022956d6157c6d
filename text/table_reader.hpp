// Rows of a CSV file, however a spreadsheet has saved it.
#pragma once

#include <span>

#include "text/line_reader.hpp"

namespace venuesim {

class TableReader {
public:
    explicit TableReader(Input& input) : lines_(input) {}

    /// Moves to the next row that is not blank or a `#` comment. Returns false at the end.
    bool next();

    /// Trimmed, with their quotes removed.
    [[nodiscard]] std::span<const std::string> cells() const { return cells_; }
    /// The cell with a decimal point and no thousands separators. Throws InputError if that is ambiguous.
    [[nodiscard]] std::string number(const std::string& cell, bool whole) const;
    [[nodiscard]] const LineReader& lines() const { return lines_; }

    /// Until this is called each row's delimiter is found anew, since a title row may have none.
    void keep_delimiter() { delimiter_kept_ = true; }

private:
    void split_row(std::string_view row);

    LineReader lines_;
    std::vector<std::string> cells_;
    char delimiter_ = ',';
    bool delimiter_kept_ = false;
};

}  // namespace venuesim

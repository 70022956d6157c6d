#include "orders/base/settings_table.hpp"

#include <fmt/format.h>

namespace venuesim {

void read_rows(std::string_view text, std::size_t most, const std::function<void(std::string_view)>& read) {
    const std::vector<std::string_view> rows = split(text, ',');
    if (rows.empty()) throw InputError("the table is empty");
    if (rows.size() > most) {
        throw InputError(fmt::format("the table has {} rows, and may have at most {}", rows.size(), most));
    }
    for (std::size_t position = 0; position < rows.size(); ++position) {
        try {
            read(trim(rows[position]));
        } catch (const InputError& error) {
            throw InputError(fmt::format("row {} ({}): {}", position + 1, quoted(rows[position]), error.what()));
        }
    }
}

std::pair<std::string_view, std::string_view> split_row(std::string_view row, std::string_view example) {
    const std::size_t colon = row.find(':');
    if (colon == std::string_view::npos) throw InputError(fmt::format("a row needs a colon, as in {}", example));
    return {trim(row.substr(0, colon)), trim(row.substr(colon + 1))};
}

std::string format_rows(const std::vector<std::string>& rows) {
    return rows.empty() ? "off" : fmt::format("{}", fmt::join(rows, ","));
}

}  // namespace venuesim

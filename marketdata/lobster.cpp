#include "marketdata/lobster.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/core.h>

#include "orders/units.hpp"
#include "text/columns.hpp"
#include "text/table_reader.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

enum Field : std::uint8_t { time_field, event_field, id_field, size_field, price_field, side_field, field_count };

constexpr std::array<std::string_view, field_count> field_names{"time", "event", "order number",
                                                                "size", "price", "side"};
constexpr std::array<std::string_view, field_count> headings{"time timestamp seconds",
                                                             "type event eventtype messagetype",
                                                             "orderid id order ordernumber reference",
                                                             "size shares qty quantity volume",
                                                             "price",
                                                             "direction side tradedirection"};
constexpr std::array kinds_by_event{Kind::add,   Kind::reduce, Kind::remove, Kind::execute,
                                    Kind::other, Kind::other,  Kind::other};
constexpr std::size_t most_title_rows = 10;

bool starts_like_a_number(const std::string& cell) { return cell.find_first_of("-0123456789") == 0; }

/// LOBSTER names its files TICKER_date_..., and the rows do not say.
std::string symbol_from_name(const std::string& path) {
    const std::string name = std::filesystem::path(path).filename().string();
    const std::size_t end = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ.");
    return end > 0 && end <= 8 && name[end] == '_' ? name.substr(0, end) : "XYZ";
}

class LobsterFile final : public Recording {
public:
    explicit LobsterFile(Input& input) : table_(input), symbol_(symbol_from_name(input.name())) {}

    bool next(Record& record) override {
        if (!(started_ ? table_.next() : find_first_row())) return false;
        const std::size_t needed = std::ranges::max(columns_) + 1;
        if (table_.cells().size() < needed) {
            throw error(
                fmt::format("the row has {} of its {} columns; is the file truncated?", table_.cells().size(), needed));
        }
        try {
            parse_row(record);
        } catch (const InputError& fault) {
            throw error(field_ == field_count ? fault.what()
                                              : fmt::format("{}: {}", field_names[field_], fault.what()));
        }
        return true;
    }

    [[nodiscard]] std::string_view format() const override { return "lobster"; }
    [[nodiscard]] std::uint64_t position() const override { return table_.lines().number(); }

private:
    /// Passes over a title and a header, which people add.
    bool find_first_row() {
        for (std::size_t row = 0; row <= most_title_rows && table_.next(); ++row) {
            if (std::ranges::count_if(table_.cells(), starts_like_a_number) >= field_count - 2) {
                table_.keep_delimiter();
                return started_ = true;
            }
            read_header();
        }
        throw PlacedError(table_.lines().name(), 0, 0,
                          "this is not a recording: expected ITCH 5.0 or LOBSTER messages, plain or gzip");
    }

    void read_header() {
        std::array<std::size_t, field_count> found{};
        for (std::size_t field = 0; field < field_count; ++field) {
            const auto column = find_column(table_.cells(), headings[field]);
            if (!column) return;
            found[field] = *column;
        }
        columns_ = found;
    }

    void parse_row(Record& record) {
        record.time = parse_seconds();
        const std::int64_t event = whole(event_field);
        if (event < 1 || event > std::ssize(kinds_by_event)) {
            throw InputError(
                fmt::format("{} is not 1 to 7; is this a message file, and not an orderbook file?", event));
        }
        record.kind = kinds_by_event[static_cast<std::size_t>(event - 1)];
        record.id = static_cast<OrderId>(whole(id_field));
        record.qty = whole(size_field);
        record.price = whole(price_field);
        const std::int64_t side = whole(side_field);
        if (side != 1 && side != -1 && record.kind != Kind::other) {
            throw InputError(fmt::format("{} is neither 1 nor -1", side));
        }
        record.side = side == 1 ? Side::buy : Side::sell;
        record.symbol = symbol_;
        field_ = field_count;
        require_sound(record);
    }

    Nanos parse_seconds() {
        field_ = time_field;
        const std::string& cell = table_.cells()[columns_[time_field]];
        if (cell.find(':') != std::string::npos) return parse_time(cell);
        std::string text = table_.number(columns_[time_field], false);
        // Past nanoseconds there is only floating-point noise, from whatever program saved the file.
        if (const std::size_t point = text.find('.');
            point != std::string::npos && text.find_first_of("eE") == std::string::npos) {
            text.resize(std::min(text.size(), point + 10));
        }
        return within(parse_decimal(text, 9, "a number of seconds"), 0, 24 * hour - 1, format_time);
    }

    std::int64_t whole(Field field) {
        field_ = field;
        return parse_quantity(table_.number(columns_[field], true));
    }

    [[nodiscard]] PlacedError error(std::string_view message) const { return table_.lines().error(message); }

    TableReader table_;
    std::string symbol_;
    std::array<std::size_t, field_count> columns_{0, 1, 2, 3, 4, 5};
    Field field_ = field_count;  ///< The one being read, for an error message.
    bool started_ = false;
};

}  // namespace

std::unique_ptr<Recording> open_lobster(Input& input) { return std::make_unique<LobsterFile>(input); }

}  // namespace venuesim

// Databento's market-by-order schema, as CSV.
#include <array>
#include <cctype>
#include <charconv>

#include <fmt/core.h>

#include "marketdata/formats/csv_formats.hpp"
#include "marketdata/formats/mbo.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::databento {
namespace {

enum : std::uint8_t {
    time_column,
    action_column,
    side_column,
    price_column,
    size_column,
    id_column,
    symbol_column,
    depth_column,
    received_column,
    flags_column,
    publisher_column
};

constexpr auto columns = std::to_array<Column>({{"ts_event", "tsevent tsrecv"},
                                                {"action", "action"},
                                                {"side", "side"},
                                                {"price", "price"},
                                                {"size", "size"},
                                                {"order_id", "orderid"},
                                                {"symbol", "symbol instrumentid", false},
                                                {"depth", "depth", false},
                                                {"ts_recv", "tsrecv", false},
                                                {"flags", "flags", false},
                                                {"publisher_id", "publisherid", false}});
constexpr std::string_view raw_no_price = "9223372036854775807";

class CsvSource final : public MboSource {
public:
    explicit CsvSource(Input& input) : table_(input, columns) {
        if (table_.has(depth_column)) {
            throw PlacedError(input.name(), 0, 0, "this is a book by price (MBP); replay needs the MBO schema");
        }
    }

    bool read(MboRow& row) override {
        return table_.read_row([&] { parse(row); });
    }
    [[nodiscard]] PlacedError error(std::string_view message) const override {
        return table_.reader().lines().error(message);
    }

private:
    void parse(MboRow& row) {
        row = {.action = letter(action_column, "ACMRTFN"),
               .symbol = table_.text(symbol_column),
               .position = table_.line()};
        row.event = table_.moment(time_column);
        if (row.action == 'R' || row.action == 'N') return;
        row.side = letter(side_column, "BAN");
        row.size = table_.whole(size_column);
        row.id = order_id();
        row.billionths = billionths();
        if (!table_.text(flags_column).empty()) row.flags = table_.whole(flags_column);
        if (!table_.text(publisher_column).empty()) row.publisher = table_.whole(publisher_column);
        if ((row.flags & snapshot_flag) != 0 && table_.has(received_column))
            row.received = table_.moment(received_column);
    }

    char letter(std::size_t column, std::string_view choices) {
        const std::string& text = table_.text(column);
        const char found =
            text.size() == 1 ? static_cast<char>(std::toupper(static_cast<unsigned char>(text[0]))) : ' ';
        if (choices.find(found) == std::string_view::npos)
            throw InputError(fmt::format("{} is not a known value", quoted(text)));
        return found;
    }

    /// Some venues' numbers take all 64 bits.
    OrderId order_id() {
        const std::string& text = table_.text(id_column);
        OrderId id = 0;
        const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), id);
        if (fault == std::errc() && end == text.data() + text.size()) return id;
        return static_cast<OrderId>(within(table_.whole(id_column), 0, std::numeric_limits<std::int64_t>::max()));
    }

    /// The cell is in dollars, or unformatted.
    std::optional<std::int64_t> billionths() {
        const std::string& cell = table_.text(price_column);
        if (cell.empty() || cell == raw_no_price || same_word(cell, "nan")) return std::nullopt;
        const std::string text = table_.number(price_column);
        const bool is_raw = text.size() > 6 && text.find_first_of(".,") == std::string::npos;
        return parse_decimal(text, is_raw ? 0 : 9, "a price");
    }

    Table table_;
};

}  // namespace

bool recognises(std::span<const Row> rows) { return has_header(rows, columns); }

std::unique_ptr<Recording> open(Input& input) { return as_recording(std::make_unique<CsvSource>(input)); }

}  // namespace venuesim::databento

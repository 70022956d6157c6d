// Databento's market-by-order schema, as CSV.
#include <algorithm>
#include <array>
#include <deque>

#include <fmt/core.h>

#include "marketdata/formats/csv_formats.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::databento {
namespace {

using Kind = Record::Kind;

enum : std::uint8_t {
    time_column,
    action_column,
    side_column,
    price_column,
    size_column,
    id_column,
    symbol_column,
    depth_column
};

constexpr auto columns = std::to_array<Column>({{"ts_event", "tsevent tsrecv"},
                                                {"action", "action"},
                                                {"side", "side"},
                                                {"price", "price"},
                                                {"size", "size"},
                                                {"order_id", "orderid"},
                                                {"symbol", "symbol instrumentid", false},
                                                {"depth", "depth", false}});
constexpr std::string_view actions = "acmrtfn";
constexpr std::array kinds{Kind::add, Kind::reduce, Kind::modify, Kind::clear, Kind::sale, Kind::execute, Kind::other};
constexpr std::size_t most_fills_awaited = 4'096;

class DatabentoFile final : public Recording {
public:
    explicit DatabentoFile(Input& input) : table_(input, columns) {
        if (table_.has(depth_column)) {
            throw PlacedError(input.name(), 0, 0, "this is a book by price (MBP); replay needs the MBO schema");
        }
    }

    bool next(Record& record) override {
        return table_.read_row([&] { parse(record); });
    }
    [[nodiscard]] std::uint64_t position() const override { return table_.line(); }

private:
    void parse(Record& record) {
        record = {.kind = kinds[letter(action_column, actions)], .symbol = table_.text(symbol_column)};
        // The clear that starts a file may be stamped on the evening before.
        record.time = record.kind == Kind::clear ? last_time_ : last_time_ = table_.time(time_column);
        if (record.kind == Kind::clear || record.kind == Kind::other) return;
        const std::size_t side = letter(side_column, "ban");
        if (side == 2 && record.kind == Kind::add) throw InputError("an order's side must be B or A");
        record.side = side == 0 ? Side::buy : Side::sell;
        record.qty = table_.whole(size_column);
        record.id = static_cast<OrderId>(table_.whole(id_column));
        if (record.kind != Kind::reduce && record.kind != Kind::execute) {
            record.price = price(record.kind == Kind::sale);
        }
        table_.leave_column();
        require_sound(record);

        // A fill is told three times: as a trade, as a fill, and as the cancel that takes its shares off.
        if (record.kind == Kind::sale && side != 2) record.kind = Kind::other;
        if (record.kind == Kind::execute) {
            fills_.emplace_back(record.id, record.qty);
            if (fills_.size() > most_fills_awaited) fills_.pop_front();
        } else if (record.kind == Kind::reduce || record.kind == Kind::modify) {
            discount_fills(record);
        }
    }

    void discount_fills(Record& record) {
        for (const auto& [id, qty] : fills_) {
            if (id == record.id && record.kind == Kind::reduce) record.qty -= qty;
        }
        std::erase_if(fills_, [&](const auto& fill) { return fill.first == record.id; });
        if (record.qty <= 0) record.kind = Kind::other;
    }

    std::size_t letter(std::size_t column, std::string_view choices) {
        const std::string text = lowercase(table_.text(column));
        const std::size_t found = text.size() == 1 ? choices.find(text) : std::string_view::npos;
        if (found == std::string_view::npos) {
            throw InputError(fmt::format("{} is not a known value", quoted(table_.text(column))));
        }
        return found;
    }

    /// In dollars, or unformatted in billionths of one.
    Price price(bool may_be_finer) {
        constexpr std::int64_t billionths_a_unit = 100'000;
        const std::string text = table_.number(price_column);
        const bool is_raw =
            text.find('.') == std::string::npos && text.size() > 6 && text.find(',') == std::string::npos;
        const std::int64_t billionths = parse_decimal(text, is_raw ? 0 : 9, "a price");
        if (billionths % billionths_a_unit != 0 && !may_be_finer) {
            throw InputError(fmt::format("{} is finer than 0.0001", quoted(text)));
        }
        return billionths / billionths_a_unit;
    }

    Table table_;
    Nanos last_time_ = 0;
    std::deque<std::pair<OrderId, Quantity>> fills_;  ///< Those whose cancel has not come yet.
};

}  // namespace

bool recognises(std::span<const Row> rows) { return has_header(rows, columns); }

std::unique_ptr<Recording> open(Input& input) { return std::make_unique<DatabentoFile>(input); }

}  // namespace venuesim::databento

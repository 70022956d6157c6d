// LOBSTER's message files.
#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/core.h>

#include "marketdata/formats/csv_formats.hpp"

namespace venuesim::lobster {
namespace {

using Kind = Record::Kind;

enum : std::uint8_t { time_column, event_column, id_column, size_column, price_column, side_column };

constexpr auto columns = std::to_array<Column>({{"time", "time timestamp seconds"},
                                                {"event", "type event eventtype messagetype"},
                                                {"order number", "orderid id order ordernumber reference"},
                                                {"size", "size shares qty quantity volume"},
                                                {"price", "price"},
                                                {"side", "direction side tradedirection"}});
constexpr std::array kinds_by_event{Kind::add,  Kind::reduce, Kind::remove, Kind::execute,
                                    Kind::sale, Kind::cross,  Kind::halt};

bool is_data(std::span<const std::string> row) {
    return std::ranges::count_if(row, [](const std::string& cell) { return cell.find_first_of("-0123456789") == 0; }) >=
           4;
}

/// LOBSTER names its files TICKER_date_..., and the rows do not say.
std::string symbol_from_name(const std::string& path) {
    const std::string name = std::filesystem::path(path).filename().string();
    const std::size_t end = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ.");
    return end > 0 && end <= 8 && name[end] == '_' ? name.substr(0, end) : "";
}

class LobsterFile final : public Recording {
public:
    explicit LobsterFile(Input& input)
        : table_(input, columns, is_data), symbol_(symbol_from_name(input.name())), date_(date_in_name(input.name())) {}

    bool next(Record& record) override {
        return table_.read_row([&] { parse(record); });
    }
    [[nodiscard]] std::uint64_t position() const override { return table_.line(); }
    [[nodiscard]] Date date() const override { return date_; }

private:
    /// The rows do not say which cross it is. One that ends no halt and comes at 13:00 closes a half day.
    [[nodiscard]] Cross cross_at(Nanos time) const {
        const bool ends_halt = is_halted_ || time < resumed_at_ + second;
        if (time >= time_of_day(16, 0) || (time / minute == time_of_day(13, 0) / minute && !ends_halt))
            return Cross::close;
        return time < time_of_day(9, 31) ? Cross::open : Cross::halt;
    }

    void parse(Record& record) {
        record = {.symbol = symbol_, .time = table_.time(time_column)};
        const std::int64_t event = table_.whole(event_column);
        if (event < 1 || event > std::ssize(kinds_by_event)) throw InputError(fmt::format("{} is not 1 to 7", event));
        record.kind = kinds_by_event[static_cast<std::size_t>(event - 1)];
        record.id = static_cast<OrderId>(table_.whole(id_column));
        record.qty = table_.whole(size_column);
        record.price = table_.whole(price_column);
        const std::int64_t side = table_.whole(side_column);
        if (side != 1 && side != -1 && event <= 4) throw InputError(fmt::format("{} is neither 1 nor -1", side));
        record.side = side == 1 ? Side::buy : Side::sell;
        record.cross = cross_at(record.time);
        if (record.kind == Kind::halt && record.price == 1) record.kind = Kind::resume;  // -1 halts; 0 is quoting only.
        if (record.kind == Kind::halt || record.kind == Kind::resume) is_halted_ = record.kind == Kind::halt;
        if (record.kind == Kind::resume) resumed_at_ = record.time;
        record.tells_side = side == 1 || side == -1;
        table_.leave_column();
        require_sound(record);
    }

    Table table_;
    std::string symbol_;
    Date date_;
    bool is_halted_ = false;
    Nanos resumed_at_ = 0;
};

}  // namespace

bool recognises(std::span<const Row> rows) { return has_header(rows, columns) || std::ranges::any_of(rows, is_data); }

std::unique_ptr<Recording> open(Input& input) { return std::make_unique<LobsterFile>(input); }

}  // namespace venuesim::lobster

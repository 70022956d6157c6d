// Each market's best quote, in the manner of NYSE's TAQ files.
#include <algorithm>
#include <array>

#include "marketdata/formats/csv_formats.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::taq {
namespace {

enum : std::uint8_t {
    time_column,
    market_column,
    bid_column,
    ask_column,
    bid_lots,
    ask_lots,
    bid_shares,
    ask_shares,
    condition_column,
    symbol_column,
    date_column,
    bid_size,
    ask_size,
    suffix_column
};

constexpr auto columns = std::to_array<Column>({{"time", "time timem timestamp datetime dt"},
                                                {"market", "ex exchange market venue"},
                                                {"bid", "bid bidprice bidpx"},
                                                {"ask", "ask askprice askpx ofr offer offerprice"},
                                                {"bid size", "bidlots", false},
                                                {"ask size", "asklots", false},
                                                {"bid size", "bidshares bidqty", false},
                                                {"ask size", "askshares askqty", false},
                                                {"condition", "cond qucond quotecondition condition", false},
                                                {"symbol", "symbol symroot ticker", false},
                                                {"date", "date", false},
                                                {"bid size", "bidsiz bidsize", false},
                                                {"ask size", "asksiz asksize ofrsiz offersize", false},
                                                {"suffix", "symsuffix suffix symbolsuffix symbolsfx", false}});
constexpr Quantity lot = 100;
constexpr Date sizes_in_shares_from = 20'395;  // 2025-11-03
/// Closed, closed by the market maker, not firm, not firm and slow, and no opening.
constexpr auto withdrawing_conditions = std::to_array<std::string_view>({"C", "L", "N", "U", "Z"});

class QuoteFile final : public Recording {
public:
    explicit QuoteFile(Input& input) : table_(input, columns), named_date_(date_in_name(input.name())) {
        const auto has = [&](std::size_t bid, std::size_t ask) { return table_.has(bid) && table_.has(ask); };
        if (!has(bid_lots, ask_lots) && !has(bid_shares, ask_shares) && !has(bid_size, ask_size)) {
            throw PlacedError(input.name(), table_.line(), 0,
                              "quotes need sizes: bid_lots and ask_lots, or bid_shares and ask_shares");
        }
    }

    bool next(Record& record) override {
        while (table_.read_row([&] { parse(record); })) {
            if (record.is_message) return true;
        }
        return false;
    }
    [[nodiscard]] std::uint64_t position() const override { return table_.line(); }
    [[nodiscard]] Date date() const override { return table_.date() != 0 ? table_.date() : named_date_; }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        if (has_small_size_ || !has_doubtful_size_) return {};
        return {
            "it has no date, so its sizes are read as lots of 100, but they look like shares; if they are, name the "
            "columns bid_shares and ask_shares"};
    }

private:
    void parse(Record& record) {
        record = {.is_message = false};
        if (same_word(table_.reader().cells().front(), "END")) return;  // Daily TAQ's last line.
        symbol_ = table_.text(symbol_column);
        if (!table_.text(suffix_column).empty()) symbol_ += '.' + table_.text(suffix_column);
        std::ranges::replace(symbol_, ' ', '.');  // As ITCH writes a share class.
        record = {.kind = Record::Kind::quote, .symbol = symbol_, .time = table_.time(time_column, date_column)};
        record.market = table_.text(market_column);
        if (record.market.empty()) throw InputError("it is empty");
        if (find_word(table_.text(condition_column), withdrawing_conditions)) return;
        record.bid = side(bid_column, bid_lots, bid_shares, bid_size);
        record.ask = side(ask_column, ask_lots, ask_shares, ask_size);
    }

    /// A price may be higher than any that a venue takes, since a file holds symbols that are not wanted.
    QuoteSide side(std::size_t price_column, std::size_t lots, std::size_t shares, std::size_t either) {
        const Price price = table_.text(price_column).empty()
                                ? 0
                                : within(table_.price(price_column), 0, 1'000 * highest_price, format_price);
        if (price == 0) return {};
        const std::size_t column = table_.has(shares) ? shares : table_.has(lots) ? lots : either;
        const Quantity unit = column == shares || (column == either && date() >= sizes_in_shares_from) ? 1 : lot;
        const Quantity size = within(table_.whole(column), 0, highest_quantity / unit);
        if (column == either && date() == 0) (size % lot == 0 ? has_doubtful_size_ : has_small_size_) = true;
        return {unit * size, price};
    }

    Table table_;
    Date named_date_;
    std::string symbol_;
    bool has_doubtful_size_ = false;
    bool has_small_size_ = false;
};

}  // namespace

bool recognises(std::span<const Row> rows) { return has_header(rows, columns); }

std::unique_ptr<Recording> open(Input& input) { return std::make_unique<QuoteFile>(input); }

}  // namespace venuesim::taq

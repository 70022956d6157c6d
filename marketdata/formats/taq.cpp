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
    date_column
};

constexpr auto columns = std::to_array<Column>({{"time", "time timem timestamp datetime dt"},
                                                {"market", "ex exchange market venue"},
                                                {"bid", "bid bidprice bidpx"},
                                                {"ask", "ask askprice askpx ofr offer offerprice"},
                                                {"bid size", "bidlots bidsiz bidsize", false},
                                                {"ask size", "asklots asksiz asksize ofrsiz offersize", false},
                                                {"bid size", "bidshares bidqty", false},
                                                {"ask size", "askshares askqty", false},
                                                {"condition", "cond qucond quotecondition condition", false},
                                                {"symbol", "symbol symroot ticker", false},
                                                {"date", "date", false}});
constexpr Quantity lot = 100;
/// Closed, closed by the market maker, not firm, not firm and slow, and no opening.
constexpr auto withdrawing_conditions = std::to_array<std::string_view>({"C", "L", "N", "U", "Z"});

class QuoteFile final : public Recording {
public:
    explicit QuoteFile(Input& input) : table_(input, columns) {
        if ((!table_.has(bid_lots) || !table_.has(ask_lots)) && (!table_.has(bid_shares) || !table_.has(ask_shares))) {
            throw PlacedError(input.name(), table_.line(), 0,
                              "quotes need sizes: bid_lots and ask_lots, or bid_shares and ask_shares");
        }
    }

    bool next(Record& record) override {
        return table_.read_row([&] { parse(record); });
    }
    [[nodiscard]] std::uint64_t position() const override { return table_.line(); }

private:
    void parse(Record& record) {
        record = {.kind = Record::Kind::quote,
                  .symbol = table_.text(symbol_column),
                  .time = table_.time(time_column, date_column)};
        record.market = table_.text(market_column);
        if (record.market.empty()) throw InputError("it is empty");
        if (find_word(table_.text(condition_column), withdrawing_conditions)) return;
        record.bid = side(bid_column, bid_lots, bid_shares);
        record.ask = side(ask_column, ask_lots, ask_shares);
    }

    QuoteSide side(std::size_t price_column, std::size_t lots, std::size_t shares) {
        const Price price =
            table_.text(price_column).empty() ? 0 : within(table_.price(price_column), 0, highest_price, format_price);
        if (price == 0) return {};
        if (table_.has(shares)) return {within(table_.whole(shares), 0, highest_quantity), price};
        return {lot * within(table_.whole(lots), 0, highest_quantity / lot), price};
    }

    Table table_;
};

}  // namespace

bool recognises(std::span<const Row> rows) { return has_header(rows, columns); }

std::unique_ptr<Recording> open(Input& input) { return std::make_unique<QuoteFile>(input); }

}  // namespace venuesim::taq

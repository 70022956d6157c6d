#include "scenarios/src/replay/blotter.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/order_attributes.hpp"
#include "text/columns.hpp"

namespace venuesim {
namespace {

enum : std::uint8_t {
    time_column,
    id_column,
    side_column,
    qty_column,
    price_column,
    attributes_column,
    action_column,
    type_column,
    tif_column,
    symbol_column,
    date_column,
    suffix_column
};

constexpr auto columns =
    std::to_array<Column>({{"time", "time timestamp datetime transacttime ordertime senttime sendingtime"},
                           {"id", "id orderid clordid clientorderid order ref reference", false},
                           {"side", "side buysell bs direction action"},
                           {"quantity", "quantity qty size shares orderqty volume"},
                           {"price", "price limit limitprice px"},
                           {"attributes", "attributes attrs flags options", false},
                           {"action", "action command", false},
                           {"type", "type ordertype ordtype", false},
                           {"tif", "tif timeinforce", false},
                           {"symbol", "symbol ticker stock", false},
                           {"date", "date tradedate", false},
                           {"suffix", "suffix symsuffix symbolsuffix symbolsfx shareclass class", false}});

struct Spelling {
    std::string_view verb;
    std::string_view words;  ///< As heading_key() gives them.
};
constexpr auto spellings = std::to_array<Spelling>({{"buy", "buy b 1 bid bot bought cover buytocover"},
                                                    {"sell", "sell s 2 ask offer sld sold selllong"},
                                                    {"short", "short ss 5 t sellshort shortsell"},
                                                    {"short-exempt", "shortexempt sse sx 6 e sellshortexempt"},
                                                    {"cancel", "cancel cxl delete"},
                                                    {"replace", "replace modify amend cancelreplace"}});

/// What brokers' blotters call the orders for an auction, in either the type or the time in force.
constexpr auto auction_spellings =
    std::to_array<Spelling>({{"open", "moo loo opg ato marketonopen limitonopen attheopening atopen"},
                             {"close", "moc loc cls atc marketonclose limitonclose attheclose atclose"}});

std::string_view meaning_of(const std::string& cell, std::span<const Spelling> table) {
    const std::string key = heading_key(cell);
    const auto found = std::ranges::find_if(
        table, [&](const Spelling& each) { return find_word(key, split(each.words, ' ')).has_value(); });
    return found != table.end() ? found->verb : "";
}

std::string_view verb_for(const std::string& cell) { return cell == "-1" ? "sell" : meaning_of(cell, spellings); }

bool is_data(std::span<const std::string> row) {
    return row.size() > side_column && row[time_column].find_first_of("0123456789") == 0 &&
           !verb_for(row[side_column]).empty();
}

bool is_any_of(const std::string& cell, std::string_view words) {
    return cell.empty() || find_word(cell, split(words, ' '));
}

/// A spreadsheet counts days, which puts this century's years so far at 40,000 to 48,000, and the time in the fraction.
bool is_like_day_number(Nanos time) { return time / second >= 40'000 && time / second < 48'000 && time % second != 0; }

class BlotterReader {
public:
    BlotterReader(Input& input, OwnOrders& orders) : table_(input, columns, is_data), orders_(orders) {
        for (const auto& [heading, place] : table_.other_headings()) {
            std::string name = lowercase(heading);
            std::ranges::replace_if(name, [](char letter) { return letter == '_' || letter == ' '; }, '-');
            if (find_word(name, attribute_names())) {
                attribute_columns_.emplace_back(name, place);
            } else {
                orders.warnings.push_back(
                    fmt::format("{}: the column {} is not used", input.name(), venuesim::quoted(heading)));
            }
        }
    }

    void read() {
        while (table_.read_row([&] { read_row(); })) continue;
        if (may_be_day_numbers_ && !orders_.statements.empty()) {
            orders_.warnings.push_back(
                orders_.file +
                ": its times are read as seconds after midnight, but they look like a "
                "spreadsheet's numbers for dates; if they are, write them as 2024-03-28 09:30:00");
        }
    }

private:
    void read_row() {
        const Moment sent =
            table_.moment(time_column, has_header() ? std::optional<std::size_t>(date_column) : std::nullopt);
        const bool is_number = table_.text(time_column).find(':') == std::string::npos && sent.date == 0;
        may_be_day_numbers_ = may_be_day_numbers_ && is_number && is_like_day_number(sent.time);
        Statement statement{
            {verb()}, {{table_.has(id_column) ? table_.text(id_column) : fmt::format("row{}", table_.line())}}, {}};
        const bool is_cancel = statement.verb.text == "cancel";
        const bool is_new = !is_cancel && statement.verb.text != "replace";
        if (!is_new && !table_.has(id_column))
            throw InputError("a cancel or a replace needs an id column to name its order");
        if (is_new || !table_.text(qty_column).empty()) {
            statement.words.push_back({std::to_string(table_.whole(qty_column))});
        }
        if (!is_cancel) {
            const std::string type = has_header() ? heading_key(table_.text(type_column)) : "";
            const bool is_market = !type.empty() && is_any_of(type, "market mkt moo moc marketonopen marketonclose");
            const bool has_price = !is_any_of(table_.text(price_column), "market mkt -");
            const bool is_limit = !type.empty() && is_any_of(type, "limit lmt loo loc limitonopen limitonclose");
            if (is_new && is_limit && !has_price) throw InputError("a limit order needs one");
            if (!is_market && has_price) {
                statement.words.insert(statement.words.end(), {{"@"}, {format_price(table_.price(price_column))}});
            }
            add_attributes(statement);
        }
        orders_.add({sent.time, 0, std::move(statement), table_.line(), sent.date});
    }

    std::string verb() {
        const std::string action = has_header() ? table_.text(action_column) : "";
        const std::string& cell = is_any_of(action, "new add enter order") ? table_.text(side_column) : action;
        if (verb_for(cell).empty()) {
            throw InputError(
                fmt::format("{} is not buy, sell, short, short-exempt, cancel or replace", venuesim::quoted(cell)));
        }
        return std::string(verb_for(cell));
    }

    void add_attributes(Statement& statement) {
        const auto cells = table_.reader().cells();
        const auto set = [&](const std::string& name, const std::string& value) {
            if (!value.empty()) statement.pairs.push_back({{name}, {value}});
        };
        std::string line = "order " + table_.text(attributes_column);
        for (std::size_t cell = attributes_column + 1; !has_header() && cell < cells.size(); ++cell) {
            line += ' ' + cells[cell];
        }
        std::ranges::replace(line, ';', ' ');
        Statement attributes = parse_statement(line);
        for (const Word& flag : attributes.words) set(flag.text, "yes");
        for (const auto& [name, value] : attributes.pairs) set(name.text, value.text);
        if (!has_header()) return;

        const std::string type = table_.text(type_column);
        const std::string tif = table_.text(tif_column);
        const std::string auction(meaning_of(type, auction_spellings));
        const std::string auction_in_tif(meaning_of(tif, auction_spellings));
        if (!auction.empty() && auction != auction_in_tif && !is_any_of(tif, "day " + auction))
            throw InputError(
                fmt::format("{} does not go with the type {}", venuesim::quoted(tif), venuesim::quoted(type)));
        if (auction.empty() && !is_any_of(type, "limit lmt market mkt")) set("type", type);
        set("tif", !auction.empty() ? auction : !auction_in_tif.empty() ? auction_in_tif : tif);
        const std::string suffix = table_.text(suffix_column);
        if (!suffix.empty() && table_.text(symbol_column).empty()) throw InputError("a suffix needs a symbol");
        set("symbol", table_.text(symbol_column) + (suffix.empty() ? "" : '.' + suffix));
        for (const auto& [name, place] : attribute_columns_) {
            if (place >= cells.size()) continue;
            const bool is_number =
                name != "expire" && cells[place].find_first_not_of("-0123456789.,") == std::string::npos;
            set(name, is_number ? table_.reader().number(cells[place], name.starts_with("show") || name == "min")
                                : cells[place]);
        }
    }

    [[nodiscard]] bool has_header() const { return table_.has_header(); }

    Table table_;
    OwnOrders& orders_;
    std::vector<std::pair<std::string, std::size_t>> attribute_columns_;
    bool may_be_day_numbers_ = true;
};

}  // namespace

bool looks_like_blotter(std::span<const Row> rows) {
    // A header that lacks a column is still a blotter's, and its reader can say which.
    const auto names_columns = [](const Row& row) {
        return !row.front().starts_with('{') &&
               std::ranges::count_if(std::span(columns).first(attributes_column), [&](const Column& column) {
                   return find_column(row, column.headings).has_value();
               }) >= 4;
    };
    return std::ranges::any_of(rows, names_columns) || std::ranges::any_of(rows, is_data);
}

void read_blotter(Input& input, OwnOrders& orders) { BlotterReader(input, orders).read(); }

}  // namespace venuesim

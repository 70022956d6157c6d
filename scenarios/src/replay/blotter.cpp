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
    date_column
};

constexpr auto columns =
    std::to_array<Column>({{"time", "time timestamp datetime transacttime ordertime senttime sendingtime"},
                           {"id", "id orderid clordid clientorderid order ref reference"},
                           {"side", "side buysell bs direction action"},
                           {"quantity", "quantity qty size shares orderqty volume"},
                           {"price", "price limit limitprice px"},
                           {"attributes", "attributes attrs flags options", false},
                           {"action", "action command", false},
                           {"type", "type ordertype ordtype", false},
                           {"tif", "tif timeinforce", false},
                           {"symbol", "symbol ticker stock", false},
                           {"date", "date tradedate", false}});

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

std::string_view verb_for(const std::string& cell) {
    if (cell == "-1") return "sell";
    const std::string key = heading_key(cell);
    const auto* found = std::ranges::find_if(
        spellings, [&](const Spelling& each) { return find_word(key, split(each.words, ' ')).has_value(); });
    return found != spellings.end() ? found->verb : "";
}

bool is_data(std::span<const std::string> row) {
    return row.size() > side_column && row[time_column].find_first_of("0123456789") == 0 &&
           !verb_for(row[side_column]).empty();
}

bool is_any_of(const std::string& cell, std::string_view words) {
    return cell.empty() || find_word(cell, split(words, ' '));
}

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
    }

private:
    void read_row() {
        const Nanos time =
            table_.time(time_column, has_header() ? std::optional<std::size_t>(date_column) : std::nullopt);
        Statement statement{{verb()}, {{table_.text(id_column)}}, {}};
        const bool is_cancel = statement.verb.text == "cancel";
        const bool is_new = !is_cancel && statement.verb.text != "replace";
        if (is_new || !table_.text(qty_column).empty()) {
            statement.words.push_back({std::to_string(table_.whole(qty_column))});
        }
        if (!is_cancel) {
            const bool is_market =
                has_header() && !table_.text(type_column).empty() && is_any_of(table_.text(type_column), "market mkt");
            if (!is_market && !is_any_of(table_.text(price_column), "market mkt -")) {
                statement.words.insert(statement.words.end(), {{"@"}, {format_price(table_.price(price_column))}});
            }
            add_attributes(statement);
        }
        orders_.add({time, 0, std::move(statement), table_.line()});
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

        if (!is_any_of(table_.text(type_column), "limit lmt market mkt")) set("type", table_.text(type_column));
        set("tif", table_.text(tif_column));
        set("symbol", table_.text(symbol_column));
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

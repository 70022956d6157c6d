// Commands as JSON Lines: {"command":"buy","id":"b1","qty":100,"price":"10.05","peg":"primary"}.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/statement.hpp"
#include "text/encoding.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

/// The keys that become a command's words, in order. `a|b` is either key, `?` marks one that may be
/// left out, `@` a price that follows that sign, and `*` a side of a quote.
struct Shape {
    std::string_view name;
    std::string_view keys;
};

constexpr auto shapes = std::to_array<Shape>({
    {"scenario", "?title|name"},
    {"include", "file"},
    {"venue", "name|venue"},
    {"symbol", "name|symbol"},
    {"firm", "name|firm"},
    {"port", "name|port"},
    {"risk", "firm|name"},
    {"time", "time|at"},
    {"wait", "duration|time"},
    {"date", "date"},
    {"quote", "market *bid *ask"},
    {"sale", "price ?qty"},
    {"bands", "low high"},
    {"ssr", "state|on"},
    {"buy", "id qty @price"},
    {"sell", "id qty @price"},
    {"short", "id qty @price"},
    {"short-exempt", "id qty @price"},
    {"replace", "id ?qty @price"},
    {"cancel", "id ?qty"},
    {"bulk", "firm"},
    {"decline", "percent"},
    {"recorded", "kind"},
    {"market", "name|market"},
    {"trade-now", "id"},
    {"disconnect", "port"},
    {"kill", "firm ?state|on"},
    {"chain", "root|symbol"},
    {"purge", "firm"},
    {"unlock", "firm"},
    {"fill", "id ?qty @price"},
    {"adjust", "firm change"},
    {"bust", "match"},
    {"correct", "match ?qty @price"},
    {"reject-next", "user"},
    {"delay", "user duration"},
    {"gap", "count"},
    {"repeat", "count"},
    {"flow", "state|on"},
    {"speed", "speed"},
});

/// Takes the sign off the front of a shape's key; a space if it has none.
char take_mark(std::string_view& key) {
    const char mark = key.find_first_of("?@*") == 0 ? key.front() : ' ';
    if (mark != ' ') key.remove_prefix(1);
    return mark;
}

/// Removes a key and gives its value, or null.
Json extract(Json& object, std::string_view keys) {
    for (const std::string_view key : split(keys, '|')) {
        if (const auto found = object.find(std::string(key)); found != object.end()) {
            Json value = std::move(*found);
            object.erase(found);
            return value;
        }
    }
    return nullptr;
}

Json with_keyword_keys(const Json& value) {
    if (!value.is_object()) throw InputError(fmt::format("expected an object, not {}", value.type_name()));
    Json object = Json::object();
    for (const auto& [key, item] : value.items()) {
        if (object.contains(as_keyword(key))) {
            throw InputError(fmt::format("the key {} appears twice", venuesim::quoted(key)));
        }
        if (!item.is_null()) object[as_keyword(key)] = item;
    }
    return object;
}

/// "100@10.00", {"qty":100,"price":"10.00"}, or nothing.
void add_quote_side(Statement& statement, const Json& side) {
    std::string text = side.is_null() ? "-" : "";
    if (side.is_object()) text = as_text(side.value("qty", Json())) + "@" + as_text(side.value("price", Json()));
    if (text.empty()) text = as_text(side);
    const std::size_t at = text.find('@');
    statement.words.push_back({std::string(trim(std::string_view(text).substr(0, at)))});
    if (at == std::string::npos) return;
    statement.words.push_back({"@"});
    statement.words.push_back({std::string(trim(std::string_view(text).substr(at + 1)))});
}

void add_words(Statement& statement, Json& object, std::string_view keys) {
    for (std::string_view key : split(keys, ' ')) {
        const char mark = take_mark(key);
        const Json value = extract(object, key);
        if (mark == '*') {
            add_quote_side(statement, value);
        } else if (!value.is_null()) {
            if (mark == '@') statement.words.push_back({"@"});
            statement.words.push_back({as_text(value)});
        } else if (mark == ' ') {
            throw InputError(
                fmt::format("{} needs the key \"{}\"", venuesim::quoted(statement.verb.text), split(key, '|').front()));
        }
    }
}

void add_bulk_quotes(Statement& statement, Json& object) {
    const Json quotes = extract(object, "quotes");
    if (!quotes.is_array()) return add_words(statement, object, "symbol *bid *ask");
    for (const Json& quote : quotes) {
        Json entry = with_keyword_keys(quote);
        add_words(statement, entry, "symbol *bid *ask");
        if (!entry.empty()) {
            throw InputError(fmt::format("a quote has no key {}", venuesim::quoted(entry.begin().key())));
        }
    }
}

std::string quote_side_text(Cursor& cursor) {
    const std::optional<QuoteSide> side = take_quote_side(cursor, "a side");
    return side ? fmt::format("{}@{}", side->qty, format_price(side->price)) : "-";
}

std::string bulk_quotes_json(Cursor& cursor) {
    Json quotes = Json::array();
    while (!cursor.at_end()) {
        Json& quote = quotes.emplace_back(Json{{"symbol", cursor.take("a symbol")}});
        for (const char* side : {"bid", "ask"}) quote[side] = quote_side_text(cursor);
    }
    return dump(quotes);
}

void name_words(Cursor& cursor, std::string_view keys, Settings& fields) {
    for (std::string_view key : split(keys, ' ')) {
        const char mark = take_mark(key);
        const std::string name(split(key, '|').front());
        if (mark == '*') {
            fields.push_back({name, quote_side_text(cursor)});
        } else if (mark == '@') {
            if (const auto price = take_limit(cursor)) fields.push_back({name, format_price(*price)});
        } else if (mark == ' ' || (name == "qty" ? cursor.at_number() : !cursor.at_end())) {
            fields.push_back({name, cursor.take(name)});
        }
    }
}

}  // namespace

Settings named_fields(const Statement& statement) {
    const std::string verb = lowercase(statement.verb.text);
    Cursor cursor(statement);
    Settings fields;
    if (const auto* shape = std::ranges::find(shapes, verb, &Shape::name); shape != shapes.end())
        name_words(cursor, shape->keys, fields);
    if (verb == "bulk") fields.push_back({"quotes", bulk_quotes_json(cursor)});
    // As in "3:55 pm" and "5 s".
    while ((verb == "time" || verb == "wait") && !cursor.at_end()) fields.back().value += cursor.take("a unit");
    for (const auto& [name, value] : cursor.take_settings()) fields.push_back({lowercase(name), value});
    return fields;
}

Statement parse_json_statement(std::string_view line, std::string_view file, std::size_t number) {
    Json object = with_keyword_keys(parse_json(line, file, number));
    const Json command = extract(object, "command");
    if (command.is_null()) throw InputError("the object needs the key \"command\"");
    Statement statement{{lowercase(as_text(command))}, {}, {}};

    const auto* shape = std::ranges::find(shapes, statement.verb.text, &Shape::name);
    if (shape != shapes.end()) add_words(statement, object, shape->keys);
    if (statement.verb.text == "bulk") add_bulk_quotes(statement, object);
    for (const auto& [key, value] : object.items()) statement.pairs.push_back({{key}, {as_text(value)}});
    return statement;
}

}  // namespace venuesim

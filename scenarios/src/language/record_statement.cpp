#include "scenarios/src/language/record_statement.hpp"

#include <boost/algorithm/hex.hpp>

#include "engine/recorded/record_player.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

Statement to_statement(const Record& record, std::string_view symbol, bool by_reference) {
    using Kind = Record::Kind;
    Statement statement{{"recorded"}, {}, {}};
    const auto set = [&](bool applies, const char* name, std::string_view value) {
        if (applies) statement.pairs.push_back({{name}, {std::string(value)}});
    };
    const auto is = [&](auto... kinds) { return ((record.kind == kinds) || ...); };
    const bool is_about_whole_market = is(Kind::hours) || (is(Kind::news) && record.locate == 0);
    set(!record.names_open_order() && !is_about_whole_market, "symbol", symbol);
    if (is(Kind::quote)) {
        statement.verb.text = "quote";
        statement.words.push_back({std::string(record.market)});
        for (const auto& [qty, price] : {record.bid, record.ask}) {
            statement.words.push_back({qty > 0 ? std::to_string(qty) : "-"});
            if (qty > 0) statement.words.insert(statement.words.end(), {{"@"}, {format_price(price)}});
        }
        return statement;
    }
    const bool is_order = is(Kind::add) || record.names_open_order();
    statement.words.push_back({std::string(word(record.kind))});
    set(is_order, (record.id & first_seed_id) != 0 ? "seed" : "order", std::to_string(record.id & ~first_seed_id));
    set(is(Kind::replace), "new", std::to_string(record.new_id));
    set(is(Kind::add) || (is(Kind::sale) && record.tells_side), "side", word(record.side));
    set(is(Kind::cross, Kind::await), "cross", word(record.cross));
    set((is_order && !is(Kind::remove)) || is(Kind::cross, Kind::sale, Kind::listing), "qty",
        std::to_string(record.qty));
    set(is(Kind::add, Kind::replace, Kind::modify, Kind::sale, Kind::cross), "price", format_price(record.price));
    set(is(Kind::add, Kind::replace, Kind::modify) && by_reference, "rank", "reference");
    set(is(Kind::hours) && record.opens != 0, "open", format_time(record.opens));
    set(is(Kind::hours) && record.closes != 0, "close", format_time(record.closes));
    set(!record.itch.empty(), "itch", boost::algorithm::hex(std::string(record.itch)));
    return statement;
}

std::string itch_message_in(const Statement& statement) try {
    const auto pair =
        std::ranges::find_if(statement.pairs, [](const Pair& each) { return same_word(each.name.text, "itch"); });
    return same_word(statement.verb.text, "recorded") && pair != statement.pairs.end()
               ? boost::algorithm::unhex(pair->value.text)
               : "";
} catch (const boost::algorithm::hex_decode_error&) {
    throw InputError("give the message in hexadecimal");
}

void Interpreter::recorded(Cursor& cursor) {
    Record record{.kind = parse_enum<Record::Kind>("kind of record", cursor.take("a kind of record, such as add"))};
    Settings settings = cursor.take_settings();
    const auto take = [&](const char* name, const char* usual) {
        return cursor.extract(settings, name).value_or(usual);
    };
    record.id = static_cast<OrderId>(parse_quantity(take("order", "0")));
    record.new_id = static_cast<OrderId>(parse_quantity(take("new", "0")));
    const auto side = cursor.extract(settings, "side");
    record.side = parse_enum<Side>("side", side.value_or("buy"));
    record.tells_side = side.has_value();
    record.opens = parse_time(take("open", "00:00"));
    record.closes = parse_time(take("close", "00:00"));
    if (const auto hex = cursor.extract(settings, "itch")) {
        const std::string message = itch_message_in({{"recorded"}, {}, {{{"itch"}, {*hex}}}});
        Record ignored;
        decode_itch(message, ignored);
    }
    record.cross = parse_enum<Cross>("cross", take("cross", "open"));
    record.qty = parse_quantity(take("qty", "0"));
    record.price = parse_price(take("price", "0"));
    require_sound(record);
    if (const auto seed = cursor.extract(settings, "seed")) {
        record.id = first_seed_id + within(parse_quantity(*seed), 1, highest_quantity);
    }
    const auto rank = parse_enum<Rank>("rank", take("rank", "arrival"));
    const SymbolId symbol = final_symbol(cursor, std::move(settings));

    if (recorded_ == nullptr) recorded_ = std::make_shared<RecordPlayer>(venue_, rank, true);
    recorded_->set_rank(rank);
    recorded_->play(record, symbol);
    events_ = recorded_->events();
}

std::uint64_t Interpreter::records_applied() const { return recorded_ != nullptr ? recorded_->records_played() : 0; }

}  // namespace venuesim

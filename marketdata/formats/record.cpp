#include "marketdata/formats/record.hpp"

#include <array>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {

std::span<const std::string_view> words_of(Record::Kind) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"other",     "add",       "reduce",  "remove", "replace", "modify", "execute", "execute-in-cross",
         "clear",     "sale",      "cross",   "halt",   "resume",  "ssr-on", "ssr-off", "suspend",
         "unsuspend", "imbalance", "listing", "hours",  "await",   "news"});
    return words;
}

std::string symbol_key(std::string_view symbol) {
    std::string key = lowercase(symbol);
    std::ranges::replace_if(
        key, [](char letter) { return letter == ' ' || letter == '/' || letter == '-' || letter == '_'; }, '.');
    return key;
}

void require_sound(const Record& record) {
    using Kind = Record::Kind;
    if (record.kind != Kind::add && !record.names_open_order()) return;
    if (record.is_message && (record.id | record.new_id) >= first_seed_id) {
        throw InputError(fmt::format("an order number must be from 0 to {}", first_seed_id - 1));
    }
    if (record.kind == Kind::remove) return;
    if (record.qty < 1 || record.qty > highest_quantity) {
        throw InputError(fmt::format("size {} is outside the range 1 to {}", record.qty, highest_quantity));
    }
    const bool is_priced = record.kind == Kind::add || record.kind == Kind::replace || record.kind == Kind::modify;
    if (is_priced && (record.price < 1 || record.price > highest_price)) {
        throw InputError(fmt::format("price {} is outside the range 0.0001 to {}", format_price(record.price),
                                     format_price(highest_price)));
    }
}

}  // namespace venuesim

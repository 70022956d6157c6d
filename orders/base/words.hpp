// The word that users write for each enumerator.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

using Words = std::span<const std::string_view>;

// Each lists an enum's words in the order of its enumerators.
Words words_of(Side);
Words words_of(Marking);
Words words_of(OrderType);
Words words_of(TimeInForce);
Words words_of(Protocol);
Words words_of(Peg);
Words words_of(Route);
Words words_of(SelfTrade);
Words words_of(TradeNow);
Words words_of(OnLock);
Words words_of(OnUnlock);
Words words_of(Role);
Words words_of(Capacity);
Words words_of(EventKind);
Words words_of(Reason);
Words words_of(Status);
Words words_of(Cross);
Words words_of(Standing);

std::string lowercase(std::string_view text);
bool same_word(std::string_view a, std::string_view b);
std::optional<std::size_t> find_word(std::string_view text, Words words);
/// Splits at each `separator`, and leaves out empty items.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view trim(std::string_view text);
/// Users' text as an error message may repeat it: in quotes, short, and with no control characters.
std::string quoted(std::string_view text);
// Without these two a std::string would find std::quoted, wherever <iomanip> happens to be included.
inline std::string quoted(const std::string& text) { return quoted(std::string_view(text)); }
inline std::string quoted(std::string& text) { return quoted(std::string_view(text)); }

/// Such as "unknown peg 'midpont'; did you mean 'midpoint'?"
std::string unknown_word(std::string_view what, std::string_view text, Words words);
/// The position of `text` in `words`. Throws InputError if it is none of them.
std::size_t parse_word(std::string_view what, std::string_view text, Words words);

template <class Enum>
std::string_view word(Enum value) {
    return words_of(value)[static_cast<std::size_t>(value)];
}

template <class Enum>
Enum parse_enum(std::string_view what, std::string_view text) {
    return static_cast<Enum>(parse_word(what, text, words_of(Enum{})));
}

/// The entry of `table` whose `name` is `text`. Throws InputError if there is none.
template <class Table>
const auto& find_named(std::string_view what, std::string_view text, const Table& table) {
    for (const auto& entry : table) {
        if (same_word(entry.name, text)) return entry;
    }
    std::vector<std::string_view> names;
    names.reserve(std::size(table));
    for (const auto& entry : table) names.emplace_back(entry.name);
    throw InputError(unknown_word(what, text, names));
}

}  // namespace venuesim

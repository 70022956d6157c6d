// The six characters by which BOE and PITCH name a symbol.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/commands/venue_view.hpp"
#include "orders/base/price.hpp"

namespace venuesim::cboe {

inline constexpr std::size_t symbol_length = 6;
inline constexpr std::string_view code_digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// A symbol's number in base 62. A venue has too few symbols for it to start with anything but 0.
inline std::string code_of(SymbolId symbol) {
    std::string code(symbol_length, '0');
    std::size_t rest = index(symbol);
    for (std::size_t place = symbol_length; place-- > 0; rest /= code_digits.size())
        code[place] = code_digits[rest % code_digits.size()];
    return code;
}

/// Nothing unless the text has the form of a code. The venue may have no such symbol.
inline std::optional<SymbolId> parse_code(std::string_view text) {
    if (text.size() != symbol_length || text[0] != '0') return std::nullopt;
    std::size_t number = 0;
    for (const char letter : text) {
        const std::size_t digit = code_digits.find(letter);
        if (digit == std::string_view::npos) return std::nullopt;
        number = number * code_digits.size() + digit;
    }
    return static_cast<SymbolId>(number);
}

/// Every series does, and so does a plain symbol whose name is too long or could be taken for a code.
inline bool goes_by_code(std::string_view name) { return name.size() > symbol_length || parse_code(name); }

/// A code, or a plain symbol's own name.
inline std::string wire_symbol(const Venue& venue, SymbolId symbol) {
    return goes_by_code(venue.name(symbol)) ? code_of(symbol) : std::string(venue.name(symbol));
}

/// The symbol for which wire_symbol() gives this code. Nothing for any other text, a plain name included.
inline std::optional<SymbolId> find_by_code(const Venue& venue, std::string_view text) {
    const std::optional<SymbolId> symbol = parse_code(text);
    return symbol && index(*symbol) < symbol_count(venue) && goes_by_code(venue.name(*symbol)) ? symbol : std::nullopt;
}

}  // namespace venuesim::cboe

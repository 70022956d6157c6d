#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include <boost/unordered/unordered_flat_map.hpp>

namespace venuesim {

/// A symbol or an order's token fits in two words, which need little mixing: the map does the rest.
struct TextHash {
    using is_transparent = void;
    std::size_t operator()(std::string_view text) const {
        if (text.size() > 16) return boost::hash<std::string_view>{}(text);
        if (text.size() >= 8) return from_ends<std::uint64_t>(text);
        if (text.size() >= 4) return from_ends<std::uint32_t>(text);
        return text.size() >= 2 ? from_ends<std::uint16_t>(text) : text.empty() ? 0 : from_ends<std::uint8_t>(text);
    }

private:
    template <class Word>
    static std::size_t from_ends(std::string_view text) {
        Word first = 0;
        Word last = 0;
        std::memcpy(&first, text.data(), sizeof first);
        std::memcpy(&last, text.data() + text.size() - sizeof last, sizeof last);
        return std::rotl(std::uint64_t{first} * 0x9E37'79B9'7F4A'7C15U, 32) + last;
    }
};

/// Keyed by what a client has sent, which can be looked up where it lies in its message.
template <class Value>
using TextMap = boost::unordered_flat_map<std::string, Value, TextHash, std::equal_to<>>;

}  // namespace venuesim

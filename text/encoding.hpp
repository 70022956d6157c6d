// Text as people's editors and spreadsheets save it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace venuesim {

/// `bytes` is UTF-8, or Windows-1252 wherever it is not valid UTF-8.
enum class Encoding : std::uint8_t { bytes, utf16_little, utf16_big };

struct TextFormat {
    Encoding encoding = Encoding::bytes;
    std::string_view byte_order_mark;

    [[nodiscard]] std::size_t unit_size() const { return encoding == Encoding::bytes ? 1 : 2; }
};

/// Judges by the first bytes of a file.
TextFormat detect_format(std::string_view start);

/// To UTF-8, with typographic spaces, quotes and dashes made plain, and invisible marks dropped.
std::string decode(std::string_view raw, Encoding encoding);

/// From UTF-8.
std::string encode(std::string_view text, Encoding encoding);

}  // namespace venuesim

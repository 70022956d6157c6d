#include "text/encoding.hpp"

#include <algorithm>
#include <array>

#include <boost/locale/encoding_utf.hpp>

namespace venuesim {
namespace {

using namespace std::string_view_literals;
using boost::locale::conv::utf_to_utf;

/// What Windows-1252 has where Latin-1 has control characters.
constexpr std::u32string_view windows_1252_extras = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
static_assert(windows_1252_extras.size() == 32);

std::u32string from_bytes(std::string_view raw) {
    namespace utf = boost::locale::utf;
    std::u32string points;
    for (const char *at = raw.data(), *end = at + raw.size(); at != end;) {
        const char* start = at;
        const utf::code_point point = utf::utf_traits<char>::decode(at, end);
        if (point != utf::illegal && point != utf::incomplete) {
            points += static_cast<char32_t>(point);
            continue;
        }
        const auto byte = static_cast<unsigned char>(*start);
        points += byte >= 0x80 && byte < 0xA0 ? windows_1252_extras[byte - 0x80] : char32_t{byte};
        at = start + 1;
    }
    return points;
}

std::u32string from_utf16(std::string_view raw, Encoding encoding) {
    const std::size_t high = encoding == Encoding::utf16_big ? 0 : 1;
    std::u16string units;
    for (std::size_t at = 0; at + 1 < raw.size(); at += 2) {
        units += static_cast<char16_t>(static_cast<unsigned char>(raw[at + high]) * 256 +
                                       static_cast<unsigned char>(raw[at + 1 - high]));
    }
    return utf_to_utf<char32_t>(units);
}

bool is_one_of(char32_t point, std::u32string_view points) { return points.find(point) != std::u32string_view::npos; }

char32_t plain_form(char32_t point) {
    if (is_one_of(point, U"\u00A0\u202F\u205F\u3000") || (point >= U'\u2000' && point <= U'\u200A')) return U' ';
    if (is_one_of(point, U"‘’‚")) return U'\'';
    if (is_one_of(point, U"“”„")) return U'"';
    if (is_one_of(point, U"\u2010\u2011\u2012\u2013\u2014\u2212")) return U'-';
    return point;
}

}  // namespace

TextFormat detect_format(std::string_view start) {
    constexpr std::array<TextFormat, 3> marked{
        {{Encoding::bytes, "\xEF\xBB\xBF"}, {Encoding::utf16_little, "\xFF\xFE"}, {Encoding::utf16_big, "\xFE\xFF"}}};
    for (const TextFormat& format : marked) {
        if (start.starts_with(format.byte_order_mark)) return format;
    }
    // Without a mark, UTF-16 shows itself by a zero in every other byte.
    if (start.size() >= 4 && start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) {
        return {Encoding::utf16_little};
    }
    if (start.size() >= 4 && start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0) {
        return {Encoding::utf16_big};
    }
    return {};
}

std::string decode(std::string_view raw, Encoding encoding) {
    const auto is_ascii = [](char letter) { return static_cast<unsigned char>(letter) < 0x80; };
    if (encoding == Encoding::bytes && std::ranges::all_of(raw, is_ascii)) return std::string(raw);
    std::u32string points = encoding == Encoding::bytes ? from_bytes(raw) : from_utf16(raw, encoding);
    std::erase_if(points, [](char32_t point) { return is_one_of(point, U"\uFEFF\u200B\u200E\u200F\u2060\u00AD"); });
    std::ranges::transform(points, points.begin(), plain_form);
    return utf_to_utf<char>(points);
}

std::string encode(std::string_view text, Encoding encoding) {
    if (encoding == Encoding::bytes) return std::string(text);
    std::string raw;
    for (const char16_t unit : utf_to_utf<char16_t>(text.data(), text.data() + text.size())) {
        std::array bytes{static_cast<char>(unit / 256), static_cast<char>(unit % 256)};
        if (encoding == Encoding::utf16_little) std::swap(bytes[0], bytes[1]);
        raw.append(bytes.data(), bytes.size());
    }
    return raw;
}

}  // namespace venuesim

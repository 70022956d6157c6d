#include "text/line_reader.hpp"

#include <fmt/core.h>

namespace venuesim {

LineReader::LineReader(Input& input) : input_(input), format_(detect_format(input.peek(4))) {
    const std::string_view start = input.peek(4);
    if (start.starts_with("PK\x03\x04")) throw error("this is a zip archive or a spreadsheet; save it as text or CSV");
    if (start.starts_with(std::string_view("\xFF\xFE\0\0", 4)) ||
        start.starts_with(std::string_view("\0\0\xFE\xFF", 4))) {
        throw error("this is UTF-32; save it as UTF-8");
    }
    input.skip(format_.byte_order_mark.size());
}

char32_t LineReader::unit_at(std::string_view bytes, std::size_t position) const {
    const auto byte = [&](std::size_t at) { return char32_t{static_cast<unsigned char>(bytes[position + at])}; };
    if (format_.encoding == Encoding::bytes) return byte(0);
    return format_.encoding == Encoding::utf16_big ? byte(0) * 256 + byte(1) : byte(1) * 256 + byte(0);
}

bool LineReader::next() {
    const std::size_t unit = format_.unit_size();
    std::string_view bytes = input_.peek(2 * unit);
    if (bytes.empty()) return false;
    ++number_;

    std::size_t length = 0;
    std::size_t ending = 0;
    for (;; length += unit) {
        if (length > longest_line) throw error(fmt::format("the line is longer than {} bytes", longest_line));
        if (bytes.size() < length + 2 * unit) bytes = input_.peek(length + 2 * unit);
        if (bytes.size() == length) break;
        if (bytes.size() < length + unit) throw error("the file ends in the middle of a UTF-16 character");
        const char32_t point = unit_at(bytes, length);
        if (point == 0) throw error("this is not text: it holds a zero byte", length / unit + 1);
        if (point == U'\n' || point == U'\r') {
            const bool pair =
                point == U'\r' && bytes.size() >= length + 2 * unit && unit_at(bytes, length + unit) == U'\n';
            ending = pair ? 2 * unit : unit;
            break;
        }
    }
    raw_ = bytes.substr(0, length);
    ending_ = bytes.substr(length, ending);
    text_ = decode(raw_, format_.encoding);
    input_.skip(length + ending);
    return true;
}

}  // namespace venuesim

#include "text/escaping.hpp"

#include <algorithm>

#include <boost/locale/utf.hpp>
#include <fmt/core.h>

#include "text/encoding.hpp"

namespace venuesim {
namespace {

bool is_control(char letter) { return static_cast<unsigned char>(letter) < ' '; }

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
    out += '"';
    for (const char letter : text) {
        if (is_control(letter)) {
            out += fmt::format("\\u{:04x}", static_cast<int>(letter));
            continue;
        }
        if (letter == '"' || letter == '\\') out += '\\';
        out += letter;
    }
    out += '"';
}

std::string printable(std::string_view text, std::string_view allowed) {
    namespace utf = boost::locale::utf;
    if (std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; })) return std::string(text);
    std::string shown;
    for (const char *at = text.data(), *end = at + text.size(); at != end;) {
        const char* start = at;
        utf::code_point point = utf::utf_traits<char>::decode(at, end);
        if (point == utf::illegal || point == utf::incomplete) {  // A terminal may read such a byte as Latin-1.
            point = static_cast<unsigned char>(*start);
            at = start + 1;
        }
        if (point < ' ' ? allowed.find(*start) == std::string_view::npos : point >= 0x7F && point < 0xA0) {
            shown += fmt::format("\\u{:04x}", point);
        } else {
            shown.append(start, at);
        }
    }
    return shown;
}

std::string csv_cell(std::string_view text) {
    const bool is_number = text.size() > 1 && text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
    const bool is_formula = text.find_first_of("=+-@\t\r") == 0 && !(text.starts_with('-') && is_number);
    std::string cell = is_formula ? "'" : "";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string xml_text(std::string_view text) {
    std::string escaped;
    for (const char letter : decode(text, Encoding::bytes)) {  // A file's name need not be UTF-8.
        switch (letter) {
            case '&': escaped += "&amp;"; break;
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '"': escaped += "&quot;"; break;
            case '\'': escaped += "&#39;"; break;
            default: escaped += is_control(letter) && letter != '\n' && letter != '\t' ? '?' : letter;
        }
    }
    return escaped;
}

}  // namespace venuesim

#include "orders/rulebook/by_protocol.hpp"

#include "orders/base/settings_table.hpp"

namespace venuesim {

Protocols parse_protocols(std::string_view text) {
    Protocols protocols;
    if (same_word(text, "off")) return protocols;
    read_rows(text, protocols.values.size(),
              [&](std::string_view row) { protocols.values.at(index(parse_enum<Protocol>("protocol", row))) = true; });
    return protocols;
}

std::string format_protocols(const Protocols& protocols) {
    std::vector<std::string> rows;
    for (std::size_t via = 0; via < protocols.values.size(); ++via) {
        if (protocols.values[via]) rows.emplace_back(words_of(Protocol{})[via]);
    }
    return format_rows(rows);
}

}  // namespace venuesim

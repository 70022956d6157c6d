#include "text/columns.hpp"

#include "orders/base/words.hpp"

namespace venuesim {

std::string heading_key(std::string_view heading) {
    std::string key = lowercase(heading.substr(0, heading.find_first_of("([")));
    std::erase_if(key, [](char letter) { return (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9'); });
    return key;
}

std::optional<std::size_t> find_column(std::span<const std::string> header, std::string_view names) {
    for (const std::string_view name : split(names, ' ')) {
        for (std::size_t column = 0; column < header.size(); ++column) {
            if (heading_key(header[column]) == name) return column;
        }
    }
    return std::nullopt;
}

}  // namespace venuesim

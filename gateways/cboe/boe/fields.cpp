#include "gateways/cboe/boe/fields.hpp"

#include <algorithm>

#include "marketdata/wire/fields.hpp"

namespace venuesim::boe {

std::uint64_t little_endian(std::string_view bytes) {
    std::uint64_t number = 0;
    for (std::size_t place = bytes.size(); place-- > 0;)
        number = number << 8U | static_cast<unsigned char>(bytes[place]);
    return number;
}

bool ItemValues::is_blank(Item item) const {
    return !has(item) || (about(item).form == ItemForm::text ? text(item).empty() : number(item) == 0);
}

std::string_view ItemValues::text(Item item) const { return wire::without_padding(bytes(item)); }

char ItemValues::letter(Item item, char otherwise, std::size_t place) const {
    const char found = bytes(item)[place];
    return found != 0 && found != ' ' ? found : otherwise;
}

Price ItemValues::price(Item item) const {
    constexpr Price absurd = Price{1} << 52U;
    return number(item) != 0 ? std::clamp(number(item), -absurd, absurd) : no_price;
}

ItemValues& ItemValues::set(Item item, std::string_view text) {
    char* const start = bytes_.data() + offsets[index(item)];
    std::fill(start + text.copy(start, about(item).size), start + about(item).size, '\0');
    given_.set(index(item));
    return *this;
}

ItemValues& ItemValues::set_number(Item item, std::int64_t number) {
    std::array<char, sizeof number> digits{};
    for (std::size_t place = 0; place < digits.size(); ++place)
        digits[place] = static_cast<char>(static_cast<std::uint64_t>(number) >> (8 * place));
    return set(item, {digits.data(), digits.size()});
}

}  // namespace venuesim::boe

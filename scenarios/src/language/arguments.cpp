#include "scenarios/src/language/arguments.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {

const std::string& take_name(Cursor& cursor, std::string_view what) {
    const std::string& name = cursor.take(what);
    const auto is_barred = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
    if (name.empty() || name == "@" || name.size() > longest_name || std::ranges::any_of(name, is_barred)) {
        throw InputError(fmt::format("{} cannot be a name: use 1 to {} bytes and no control characters", quoted(name),
                                     longest_name));
    }
    return name;
}

std::optional<QuoteSide> take_quote_side(Cursor& cursor, std::string_view what) {
    if (cursor.take_if("-")) return std::nullopt;
    const std::string& size = cursor.take(fmt::format("{}: QTY@PRICE, or - for none", what));
    const auto price = take_limit(cursor);
    if (!price) throw InputError(fmt::format("write {} as QTY@PRICE, or - for none, not {}", what, quoted(size)));
    return QuoteSide{parse_quantity(size), *price};
}

std::optional<Price> take_limit(Cursor& cursor) {
    if (!cursor.take_if("@")) return std::nullopt;
    cursor.take_if("$");
    return parse_price(cursor.take("a price after '@'"));
}

void expect_nothing_more(Cursor& cursor, const Settings& settings, std::string_view allowed) {
    if (settings.empty()) return;
    cursor.point_at(0);
    if (allowed.empty()) throw InputError(fmt::format("{} is not expected here", quoted(settings.front().name)));
    throw InputError(unknown_word("attribute", settings.front().name, split(allowed, ' ')));
}

}  // namespace venuesim

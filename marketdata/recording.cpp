#include "marketdata/recording.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "marketdata/itch.hpp"
#include "marketdata/lobster.hpp"
#include "orders/units.hpp"

namespace venuesim {

std::unique_ptr<Recording> open_recording(Input& input) {
    const std::string_view start = input.peek(4);
    if (start.empty()) throw PlacedError(input.name(), 0, 0, "the file is empty");
    return looks_like_itch(start) ? open_itch(input) : open_lobster(input);
}

void require_sound(const Record& record) {
    using Kind = Record::Kind;
    if (record.kind == Kind::other || record.kind == Kind::remove) return;
    if (record.qty < 1 || record.qty > highest_quantity) {
        throw InputError(fmt::format("size {} is outside the range 1 to {}", record.qty, highest_quantity));
    }
    const bool is_priced = record.kind == Kind::add || record.kind == Kind::replace;
    if (is_priced && (record.price < 1 || record.price > highest_price)) {
        throw InputError(fmt::format("price {} is outside the range 0.0001 to {}", format_price(record.price),
                                     format_price(highest_price)));
    }
}

}  // namespace venuesim

// BOE messages to and from their bytes.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "gateways/cboe/boe/layouts.hpp"

namespace venuesim::boe {

inline constexpr std::string_view start_of_message = "\xBA\xBA";
inline constexpr std::size_t header_size = 10;
/// The venue has one matching unit.
inline constexpr int only_unit = 1;

// These need a whole header.
inline std::size_t size_in(std::string_view header) {
    return start_of_message.size() + little_endian(header.substr(2, 2));
}
inline Kind kind_in(std::string_view header) { return static_cast<Kind>(header[4]); }
inline int unit_in(std::string_view header) { return static_cast<unsigned char>(header[5]); }
inline std::int64_t sequence_in(std::string_view header) {
    return static_cast<std::int64_t>(little_endian(header.substr(6, 4)));
}
void set_sequence(std::string& message, int unit, std::int64_t sequence);

struct Decoded {
    const MessageLayout* layout = nullptr;
    ItemValues values{};
    std::vector<ItemValues> entries{};  ///< Of its repeated group.
    std::string_view parameters{};      ///< The parameter groups of a login or its response, after their count.
    /// With a bit that it may not have, its optional fields cannot be found, and are left out.
    std::string forbidden_bit{};
    /// Why the bytes are no message; empty if they are one.
    std::string fault{};
};

Decoded decode(std::string_view message);

/// It has no sequence number yet. Without `bitfields` it has each optional field that is allowed and not blank.
std::string encode(Kind kind, const ItemValues& values = {}, std::span<const ItemValues> entries = {},
                   std::optional<std::string_view> bitfields = std::nullopt, std::string_view parameters = {});

}  // namespace venuesim::boe

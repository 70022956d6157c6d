// The field types that Nasdaq's binary protocols share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <boost/endian/conversion.hpp>

namespace venuesim::wire {

/// An unsigned big-endian integer. The caller has checked the message's length.
template <std::size_t Bytes>
std::uint64_t read_number(std::string_view message, std::size_t offset) {
    return boost::endian::endian_load<std::uint64_t, Bytes, boost::endian::order::big>(
        reinterpret_cast<const unsigned char*>(message.data() + offset));
}

/// The same, for a size, price or time.
template <std::size_t Bytes>
std::int64_t read_amount(std::string_view message, std::size_t offset) {
    return static_cast<std::int64_t>(read_number<Bytes>(message, offset));
}

/// Text without the spaces that fill it out.
inline std::string_view read_text(std::string_view message, std::size_t offset, std::size_t size) {
    const std::string_view field = message.substr(offset, size);
    return field.substr(0, field.find_last_not_of(std::string_view(" \0", 2)) + 1);
}

}  // namespace venuesim::wire

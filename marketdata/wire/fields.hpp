// The field types of Nasdaq's protocols. A struct made of them is laid out exactly as its message is.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include <boost/endian/buffers.hpp>

namespace venuesim::wire {

/// An unsigned big-endian integer.
template <std::size_t Bytes>
class Number {
public:
    Number() = default;
    template <std::integral T>
    Number(T value) : bytes_(static_cast<std::uint64_t>(value)) {}

    [[nodiscard]] std::uint64_t value() const { return bytes_.value(); }
    /// As a size, price or time. One that is absurdly large stays so, and cannot turn negative.
    [[nodiscard]] std::int64_t amount() const {
        return static_cast<std::int64_t>(std::min<std::uint64_t>(value(), 1ULL << 52U));
    }

private:
    boost::endian::endian_buffer<boost::endian::order::big, std::uint64_t, 8 * Bytes> bytes_{0};
};

using U16 = Number<2>;
using U32 = Number<4>;
using U48 = Number<6>;
using U64 = Number<8>;

inline std::string_view without_padding(std::string_view field) {
    while (!field.empty() && (field.back() == ' ' || field.back() == 0)) field.remove_suffix(1);
    return field;
}

/// Left-justified, and filled out with spaces.
template <std::size_t Size>
class Text {
public:
    Text() { bytes_.fill(' '); }
    template <std::convertible_to<std::string_view> T>
    Text(const T& text) : Text() {
        std::string_view(text).copy(bytes_.data(), Size);
    }

    [[nodiscard]] std::string_view value() const { return without_padding({bytes_.data(), Size}); }

private:
    std::array<char, Size> bytes_;
};

/// A decimal number, filled out with zeros. Leading spaces are read as zeros.
template <std::size_t Size>
class Digits {
public:
    Digits() { bytes_.fill('0'); }
    template <std::integral T>
    Digits(T value) {
        for (std::size_t place = Size; place-- > 0; value /= 10) bytes_[place] = static_cast<char>('0' + value % 10);
    }

    /// -1 if it is not a number.
    [[nodiscard]] std::int64_t amount() const {
        std::int64_t number = 0;
        for (const char digit : bytes_) {
            if (digit == ' ' && number == 0) continue;
            if (digit < '0' || digit > '9') return -1;
            number = number * 10 + (digit - '0');
        }
        return number;
    }

private:
    std::array<char, Size> bytes_;
};

/// The message or field at the front of `bytes`, which must be long enough.
template <class Layout>
const Layout& view(std::string_view bytes) {
    static_assert(alignof(Layout) == 1 && std::is_trivially_copyable_v<Layout>);
    return *reinterpret_cast<const Layout*>(bytes.data());
}

/// A copy of it. Fields that `bytes` stops short of keep their defaults.
template <class Layout>
[[gnu::always_inline]] inline Layout read(std::string_view bytes) {
    if (bytes.size() >= sizeof(Layout)) return view<Layout>(bytes);
    if (bytes.empty()) return {};
    Layout layout{};
    bytes.copy(reinterpret_cast<char*>(&layout), sizeof layout);
    return layout;
}

template <class Layout>
std::string_view bytes_of(const Layout& layout) {
    static_assert(alignof(Layout) == 1 && std::is_trivially_copyable_v<Layout>);
    return {reinterpret_cast<const char*>(&layout), sizeof layout};
}

/// A block is a message after its 2-byte length, as in MoldUDP64 and BinaryFILE.
inline void append_block(std::string& blocks, std::string_view message, std::string_view tail = {}) {
    const std::size_t size = message.size() + tail.size();
    blocks += static_cast<char>(size >> 8U);
    blocks += static_cast<char>(size);
    blocks += message;
    if (!tail.empty()) blocks += tail;
}

/// Takes the first block's message off `blocks`. Gives nothing if that block is not whole.
inline std::optional<std::string_view> take_block(std::string_view& blocks) {
    if (blocks.size() < sizeof(U16)) return std::nullopt;
    const std::size_t size = read<U16>(blocks).value();
    if (blocks.size() < sizeof(U16) + size) return std::nullopt;
    const std::string_view message = blocks.substr(sizeof(U16), size);
    blocks.remove_prefix(sizeof(U16) + size);
    return message;
}

}  // namespace venuesim::wire

// Messages under a Sequenced Unit Header.
#pragma once

#include "gateways/cboe/pitch/messages.hpp"

namespace venuesim::pitch {

/// After this a unit counts from 1 again.
inline constexpr std::uint64_t highest_sequence = 0xFFFF'FFFF;

/// What the wire calls the day's message of this number.
constexpr std::uint64_t sequence_of(std::uint64_t number) {
    return number == 0 ? 0 : (number - 1) % highest_sequence + 1;
}

class Packet {
public:
    static constexpr std::size_t largest = 1'472;
    static constexpr std::size_t most_messages = 255;

    /// The gap and spin connections have neither a unit nor numbers.
    explicit Packet(std::uint64_t unit = 0, std::uint64_t sequence = 0) : unit_(unit), sequence_(sequence) {}

    [[nodiscard]] bool has_room_for(std::size_t size) const {
        return count_ < most_messages && sequence_ + count_ <= highest_sequence &&
               sizeof(UnitHeader) + messages_.size() + size <= largest;
    }
    Packet& add(std::string_view message) {
        messages_ += message;
        ++count_;
        return *this;
    }
    /// With no message it is a heartbeat.
    [[nodiscard]] std::string bytes() const {
        const UnitHeader header{sizeof(UnitHeader) + messages_.size(), count_, unit_, sequence_};
        return std::string(wire::bytes_of(header)) + messages_;
    }

private:
    std::uint64_t unit_;
    std::uint64_t sequence_;
    std::size_t count_ = 0;
    std::string messages_;
};

/// Takes the first message off a packet's contents. Gives nothing if its length cannot be.
inline std::optional<std::string_view> take_message(std::string_view& messages) {
    const std::size_t length = wire::read<U8>(messages).value();
    if (length < sizeof(MessageHeader) || length > messages.size()) return std::nullopt;
    const std::string_view message = messages.substr(0, length);
    messages.remove_prefix(length);
    return message;
}

}  // namespace venuesim::pitch

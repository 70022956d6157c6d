#include "marketdata/formats/soup_stream.hpp"

#include <charconv>

#include "marketdata/formats/itch_file.hpp"
#include "marketdata/wire/fields.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_early_segments = 4'096;
constexpr std::size_t session_size = 10;
constexpr std::size_t login_accepted_size = 31;

/// OUCH has the same letters, but other sizes.
bool is_itch(std::string_view message) { return !message.empty() && itch_message_size(message[0]) == message.size(); }

/// Judges by a packet's first four bytes.
bool starts_packet(std::string_view bytes, bool carries_itch) {
    const std::size_t size = wire::view<wire::U16>(bytes).value();
    switch (bytes[2]) {
        case 'S':
            return size > 1 &&
                   (itch_message_size(bytes[3]) == size - 1 || (carries_itch && itch_message_size(bytes[3]) == 0));
        case 'A': return size == login_accepted_size;
        case 'H':
        case 'Z': return size == 1;
        default: return bytes[2] == '+' && size > 0 && size < 256;
    }
}

}  // namespace

std::string SoupStream::add(const Packet& packet) {
    if (!first_) first_ = packet.sequence;
    // TCP's numbers wrap around.
    const std::int64_t start =
        next_ + static_cast<std::int32_t>(packet.sequence - *first_ - static_cast<std::uint32_t>(next_));
    if (std::string& held = early_[start]; packet.payload.size() > held.size()) held = packet.payload;
    return early_.size() > most_early_segments ? pass_gap() : take_in_order();
}

std::string SoupStream::pass_gap() {
    ++gaps;
    next_ = early_.begin()->first;
    bytes_.clear();
    return take_in_order();
}

std::string SoupStream::take_in_order() {
    for (; !early_.empty() && early_.begin()->first <= next_; early_.erase(early_.begin())) {
        const auto& [start, segment] = *early_.begin();
        if (start + std::ssize(segment) <= next_) continue;
        bytes_.append(segment, static_cast<std::size_t>(next_ - start));
        next_ = start + std::ssize(segment);
    }
    std::string blocks;
    take_packets(blocks);
    return blocks;
}

/// A capture may start, or go on after a gap, in the middle of a packet.
void SoupStream::take_packets(std::string& blocks) {
    std::string_view rest = bytes_;
    while (rest.size() > 3) {
        if (!starts_packet(rest, carries_itch)) {
            rest.remove_prefix(1);
            continue;
        }
        const auto packet = wire::take_block(rest);
        if (!packet) break;
        const std::string_view body = packet->substr(1);
        if (packet->starts_with('A')) {
            session = body.substr(0, session_size);
            const std::string_view number = trim(body.substr(session_size));
            std::from_chars(number.data(), number.data() + number.size(), sequence);
        } else if (packet->starts_with('S')) {
            carries_itch = carries_itch || is_itch(body);
            wire::append_block(blocks, body);
            ++sequence;
        }
    }
    bytes_.erase(0, bytes_.size() - rest.size());
}

}  // namespace venuesim

#include "marketdata/wire/pcap.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "marketdata/wire/fields.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr auto pcapng_magic = "\x0A\x0D\x0D\x0A"sv;
constexpr std::array pcap_magics{"\xD4\xC3\xB2\xA1"sv, "\x4D\x3C\xB2\xA1"sv, "\xA1\xB2\xC3\xD4"sv,
                                 "\xA1\xB2\x3C\x4D"sv};
constexpr std::size_t largest_frame = 1U << 20U;

enum LinkType : std::uint16_t { loopback = 0, ethernet = 1, raw_ip = 101, linux_cooked = 113, linux_cooked_2 = 276 };

std::size_t byte_at(std::string_view bytes, std::size_t offset) {
    return offset < bytes.size() ? static_cast<unsigned char>(bytes[offset]) : 0;
}
std::size_t u16_at(std::string_view bytes, std::size_t offset) {
    return byte_at(bytes, offset) * 256 + byte_at(bytes, offset + 1);
}
std::string_view from(std::string_view bytes, std::size_t offset) {
    return bytes.substr(std::min(offset, bytes.size()));
}

std::string_view past_ethernet(std::string_view frame) {
    std::size_t type_at = 12;
    while (u16_at(frame, type_at) == 0x8100 || u16_at(frame, type_at) == 0x88A8) type_at += 4;  // VLAN tags.
    const bool is_ip = u16_at(frame, type_at) == 0x0800 || u16_at(frame, type_at) == 0x86DD;
    return is_ip ? from(frame, type_at + 2) : std::string_view();
}

}  // namespace

bool looks_like_capture(std::string_view start) {
    return start.starts_with(pcapng_magic) || std::ranges::count(pcap_magics, start.substr(0, 4)) > 0;
}

CaptureReader::CaptureReader(Input& input) : input_(input), is_pcapng_(input.peek(4).starts_with(pcapng_magic)) {
    if (is_pcapng_) return;
    const std::string_view header = take(24);
    big_endian_ = header.starts_with('\xA1');
    link_types_.push_back(number(header, 20) & 0xFFFFU);
}

PlacedError CaptureReader::error(std::string_view message) const {
    return {input_.name(), 0, 0, fmt::format("packet {} near byte {}: {}", frames_, input_.offset(), message)};
}

std::uint32_t CaptureReader::number(std::string_view bytes, std::size_t offset, std::size_t size) const {
    std::size_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
        value = value * 256 + byte_at(bytes, offset + (big_endian_ ? i : size - 1 - i));
    }
    return static_cast<std::uint32_t>(value);
}

std::string_view CaptureReader::take(std::size_t size) {
    if (size > largest_frame) throw error(fmt::format("a frame claims {} bytes; the capture is damaged", size));
    const std::string_view bytes = input_.peek(size);
    if (bytes.size() < size) throw error("the capture is truncated");
    input_.skip(size);
    return bytes.substr(0, size);
}

std::optional<CaptureReader::Frame> CaptureReader::next_pcap_frame() {
    if (input_.peek(1).empty()) return std::nullopt;
    ++frames_;
    return Frame{take(number(take(16), 8)), link_types_.front()};
}

std::optional<CaptureReader::Frame> CaptureReader::next_pcapng_frame() {
    constexpr std::uint32_t interface_block = 1;
    constexpr std::uint32_t packet_block = 6;
    for (std::string_view start = input_.peek(12); !start.empty(); start = input_.peek(12)) {
        if (start.starts_with(pcapng_magic)) {
            big_endian_ = byte_at(start, 8) == 0x1A;
            link_types_.clear();
        }
        const std::string_view block = take(std::max<std::size_t>(number(start, 4), 12));
        if (number(block, 0) == interface_block) link_types_.push_back(number(block, 8, 2));
        if (number(block, 0) != packet_block) continue;
        ++frames_;
        if (number(block, 8) >= link_types_.size()) throw error("the packet is on an unknown interface");
        return Frame{from(block, 28).substr(0, number(block, 20)), link_types_[number(block, 8)]};
    }
    return std::nullopt;
}

std::optional<Packet> CaptureReader::unwrap(Frame frame) const {
    std::string_view ip;
    switch (frame.link_type) {
        case ethernet: ip = past_ethernet(frame.bytes); break;
        case loopback: ip = from(frame.bytes, 4); break;
        case raw_ip: ip = frame.bytes; break;
        case linux_cooked: ip = from(frame.bytes, 16); break;
        case linux_cooked_2: ip = from(frame.bytes, 20); break;
        default: throw error(fmt::format("link type {} is not one that can be read", frame.link_type));
    }
    const std::size_t version = byte_at(ip, 0) / 16;
    const std::size_t protocol = byte_at(ip, version == 4 ? 9 : 6);
    const bool is_udp = protocol == 17;
    if ((version != 4 && version != 6) || (!is_udp && protocol != 6)) return std::nullopt;

    const std::size_t size = version == 4 ? u16_at(ip, 2) : 40 + u16_at(ip, 4);
    if (is_udp && size > ip.size()) throw error("the packet was cut short when it was captured");
    if (is_udp && version == 4 && (u16_at(ip, 6) & 0x3FFFU) != 0) throw error("the packet is an IP fragment");
    const std::string_view segment = from(ip.substr(0, size), version == 4 ? byte_at(ip, 0) % 16 * 4 : 40);
    return Packet{from(segment, is_udp ? 8 : byte_at(segment, 12) / 16 * 4), is_udp};
}

std::optional<Packet> CaptureReader::next() {
    while (const auto frame = is_pcapng_ ? next_pcapng_frame() : next_pcap_frame()) {
        if (const auto packet = unwrap(*frame); packet && !packet->payload.empty()) return packet;
    }
    return std::nullopt;
}

}  // namespace venuesim

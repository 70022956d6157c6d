#include "marketdata/wire/pcap.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <pcap/pcap.h>

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr auto pcapng_magic = "\x0A\x0D\x0D\x0A"sv;
constexpr std::array pcap_magics{"\xD4\xC3\xB2\xA1"sv, "\x4D\x3C\xB2\xA1"sv, "\xA1\xB2\xC3\xD4"sv,
                                 "\xA1\xB2\x3C\x4D"sv};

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

CaptureReader::CaptureReader(Input& input) : input_(input) {
    std::FILE* file = fopencookie(this, "r", {.read = read_bytes, .write = nullptr, .seek = nullptr, .close = nullptr});
    if (file == nullptr) throw std::bad_alloc();
    std::array<char, PCAP_ERRBUF_SIZE> why{};
    capture_ = pcap_fopen_offline(file, why.data());
    if (capture_ != nullptr) return;
    std::fclose(file);
    fail(why.data());
}

CaptureReader::~CaptureReader() { pcap_close(capture_); }

std::ptrdiff_t CaptureReader::read_bytes(void* self, char* room, std::size_t size) {
    CaptureReader& reader = *static_cast<CaptureReader*>(self);
    try {
        const std::size_t count = reader.input_.peek(1).copy(room, size);
        reader.input_.skip(count);
        return static_cast<std::ptrdiff_t>(count);
    } catch (const InputError&) {
        reader.input_fault_ = std::current_exception();
        return -1;
    }
}

PlacedError CaptureReader::error(std::string_view message) const {
    return {input_.name(), 0, 0, fmt::format("packet {}: {}", frames_, message)};
}

void CaptureReader::fail(std::string_view why) const {
    if (input_fault_) std::rethrow_exception(input_fault_);
    throw error(fmt::format("the capture cannot be read: {}", why));
}

std::optional<Packet> CaptureReader::unwrap(std::string_view frame) const {
    std::string_view ip;
    switch (const int link_type = pcap_datalink(capture_)) {
        case DLT_EN10MB: ip = past_ethernet(frame); break;
        case DLT_NULL: ip = from(frame, 4); break;
        case DLT_RAW: ip = frame; break;
        case DLT_LINUX_SLL: ip = from(frame, 16); break;
        case DLT_LINUX_SLL2: ip = from(frame, 20); break;
        default: throw error(fmt::format("link type {} is not one that can be read", link_type));
    }
    const std::size_t version = byte_at(ip, 0) / 16;
    const std::size_t protocol = byte_at(ip, version == 4 ? 9 : 6);
    const bool is_udp = protocol == 17;
    if ((version != 4 && version != 6) || (!is_udp && protocol != 6)) return std::nullopt;

    const std::size_t size = version == 6 ? 40 + u16_at(ip, 4) : u16_at(ip, 2) != 0 ? u16_at(ip, 2) : ip.size();
    if (is_udp && size > ip.size()) throw error("the packet was cut short when it was captured");
    if (is_udp && version == 4 && (u16_at(ip, 6) & 0x3FFFU) != 0) throw error("the packet is an IP fragment");
    const std::string_view segment = from(ip.substr(0, size), version == 4 ? byte_at(ip, 0) % 16 * 4 : 40);
    if (is_udp) return Packet{from(segment, 8), true};
    const std::string_view addresses = version == 4 ? from(ip, 12).substr(0, 8) : from(ip, 8).substr(0, 32);
    return Packet{from(segment, byte_at(segment, 12) / 16 * 4), false,
                  std::string(addresses).append(segment.substr(0, 4)),
                  static_cast<std::uint32_t>(u16_at(segment, 4) << 16U | u16_at(segment, 6))};
}

std::optional<Packet> CaptureReader::next() {
    pcap_pkthdr* header = nullptr;
    const unsigned char* bytes = nullptr;
    for (int status = 0; (status = pcap_next_ex(capture_, &header, &bytes)) != PCAP_ERROR_BREAK;) {
        ++frames_;
        if (status != 1) fail(pcap_geterr(capture_));
        auto packet = unwrap({reinterpret_cast<const char*>(bytes), header->caplen});
        if (packet && !packet->payload.empty()) return packet;
    }
    return std::nullopt;
}

}  // namespace venuesim

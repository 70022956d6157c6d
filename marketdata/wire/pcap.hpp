// The TCP and UDP payloads in a packet capture, which libpcap reads: pcap or pcapng.
#pragma once

#include <exception>
#include <optional>

#include "text/input.hpp"

struct pcap;

namespace venuesim {

struct Packet {
    std::string_view payload;  ///< It lasts until the next packet.
    bool is_udp = false;
    std::string route;           ///< For TCP: the same for every packet that goes one way along one connection.
    std::uint32_t sequence = 0;  ///< For TCP: the number of the payload's first byte.
};

/// Judges by the first four bytes of a file.
bool looks_like_capture(std::string_view start);

class CaptureReader {
public:
    explicit CaptureReader(Input& input);
    CaptureReader(const CaptureReader&) = delete;
    CaptureReader& operator=(const CaptureReader&) = delete;
    ~CaptureReader();

    /// The next packet that has a payload. Throws PlacedError for a damaged or truncated capture.
    std::optional<Packet> next();

    [[nodiscard]] PlacedError error(std::string_view message) const;

private:
    /// libpcap reads a FILE, so it gets one that draws on the input, which may be compressed.
    static std::ptrdiff_t read_bytes(void* self, char* room, std::size_t size);
    [[noreturn]] void fail(std::string_view why) const;
    [[nodiscard]] std::optional<Packet> unwrap(std::string_view frame) const;

    Input& input_;
    std::exception_ptr input_fault_;  ///< It cannot be thrown through C.
    pcap* capture_ = nullptr;
    std::uint64_t frames_ = 0;
};

}  // namespace venuesim

// The TCP and UDP payloads in a packet capture: pcap or pcapng.
#pragma once

#include <optional>
#include <vector>

#include "text/input.hpp"

namespace venuesim {

struct Packet {
    std::string_view payload;  ///< It lasts until the next packet.
    bool is_udp = false;
};

/// Judges by the first four bytes of a file.
bool looks_like_capture(std::string_view start);

/// libpcap wants a file of its own, and cannot read from a gzip stream or from bytes already peeked at.
class CaptureReader {
public:
    explicit CaptureReader(Input& input);

    /// The next packet that has a payload. Throws PlacedError for a damaged or truncated capture.
    std::optional<Packet> next();

    [[nodiscard]] PlacedError error(std::string_view message) const;

private:
    struct Frame {
        std::string_view bytes;
        std::uint32_t link_type = 0;
    };

    std::optional<Frame> next_pcap_frame();
    std::optional<Frame> next_pcapng_frame();
    [[nodiscard]] std::optional<Packet> unwrap(Frame frame) const;
    std::string_view take(std::size_t size);
    [[nodiscard]] std::uint32_t number(std::string_view bytes, std::size_t offset, std::size_t size = 4) const;

    Input& input_;
    bool is_pcapng_ = false;
    bool big_endian_ = false;
    std::vector<std::uint32_t> link_types_;  ///< By interface.
    std::uint64_t frames_ = 0;
};

}  // namespace venuesim

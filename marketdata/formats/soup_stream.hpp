// One direction of one captured TCP connection, read as SoupBinTCP that carries ITCH.
#pragma once

#include <map>

#include "marketdata/wire/pcap.hpp"

namespace venuesim {

class SoupStream {
public:
    /// Takes a segment, which may be early or a repeat. Gives the ITCH messages that it completes, as blocks.
    std::string add(const Packet& packet);
    /// Gives up waiting for a missing segment, and gives the messages that are held behind it.
    std::string pass_gap();

    [[nodiscard]] bool is_waiting() const { return !early_.empty(); }

    std::string session;         ///< From the login, if the capture has it.
    std::uint64_t sequence = 1;  ///< That of the next message.
    bool carries_itch = false;
    std::size_t gaps = 0;

private:
    std::string take_in_order();
    void take_packets(std::string& blocks);

    std::optional<std::uint32_t> first_;  ///< TCP's number for the byte that is counted as 0 here.
    std::int64_t next_ = 0;
    std::map<std::int64_t, std::string> early_;
    std::string bytes_;  ///< The start of a packet.
};

}  // namespace venuesim

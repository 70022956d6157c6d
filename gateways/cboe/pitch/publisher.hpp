// The feed over UDP.
#pragma once

#include <functional>
#include <vector>

#include "gateways/cboe/pitch/messages.hpp"
#include "gateways/net/network.hpp"
#include "gateways/session/message_log.hpp"

namespace venuesim::pitch {

class Publisher {
public:
    /// It publishes what is added to the log from now on. Messages that are asked for again go to `gap_line`.
    Publisher(net::Datagrams& line, net::Datagrams& gap_line, const MessageLog& log);

    void publish();
    /// The messages must have been published.
    void resend(std::uint64_t first, std::uint64_t count);
    /// Sends a heartbeat if one is due, and some more of the symbols' mappings.
    void tick(net::Clock::time_point now);
    void start_day(const MessageLog& log);
    /// For a venue that stops, and cannot carry on.
    void end_session();

    /// For the operator's drills.
    std::function<int()> copies_of_next_packet = [] { return 1; };

private:
    /// As many messages as fit, from the cursor up to number `end`.
    std::string packet_from(MessageLog::Cursor& cursor, std::uint64_t end) const;
    void collect_mappings();
    void repeat_mappings(net::Clock::time_point now);

    net::Datagrams& line_;
    net::Datagrams& gap_line_;
    const MessageLog* log_;
    MessageLog::Cursor next_;
    bool has_spoken_ = false;
    net::Clock::time_point spoke_at_;

    MessageLog::Cursor collected_;
    std::vector<SymbolMapping> mappings_;
    std::size_t next_mapping_ = 0;
    net::Clock::time_point next_round_ = net::Clock::now();
};

}  // namespace venuesim::pitch

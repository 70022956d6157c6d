// The feed over MoldUDP64. For SoupBinTCP it is a stream like any account's.
#pragma once

#include "gateways/net/network.hpp"
#include "gateways/session/message_log.hpp"

namespace venuesim::itch {

class MoldPublisher {
public:
    /// It publishes from message `first` on, and answers re-requests on the socket that it sends from.
    MoldPublisher(net::Network& network, int port, const std::string& destination, std::string session,
                  const MessageLog& log, std::uint64_t first);

    void publish();
    void end_session();
    [[nodiscard]] int request_port() const { return socket_.port(); }

private:
    /// As many messages as fit, up to `most`.
    std::string packet_from(MessageLog::Cursor& cursor, std::uint64_t most) const;
    std::string answer(std::string_view request);
    void tick(net::Clock::time_point now);

    std::string session_;
    const MessageLog& log_;
    MessageLog::Cursor cursor_;
    net::Datagrams& socket_;
    net::Clock::time_point heartbeat_due_;
    int requests_this_tick_ = 0;
};

}  // namespace venuesim::itch

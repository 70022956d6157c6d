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

    /// It gets the same packets, and is spared by the drills.
    void add_second_line(net::Network& network, const std::string& destination);

    void publish();
    /// Ends the session, and starts another. The old log must last until the next call, for re-requests.
    void start_session(std::string session, const MessageLog& log);
    void end_session();
    [[nodiscard]] int request_port() const { return socket_.port(); }

    /// For the operator's drills.
    std::function<int()> copies_of_next_packet = [] { return 1; };
    Notify notify = notify_nobody;

private:
    struct Session {
        std::string name;
        const MessageLog* log = nullptr;
        MessageLog::Cursor next;

        /// As many messages as fit, up to `most`.
        std::string packet_from(MessageLog::Cursor& cursor, std::uint64_t most) const;
    };

    std::string answer(std::string_view request);
    /// Logs why, unless it has just logged many. Returns no packet.
    std::string ignore_request(std::string_view why);
    void tick(net::Clock::time_point now);
    void send_empty(const Session& session, std::uint64_t count);

    Session session_;
    Session ended_;
    int ends_to_send_ = 0;
    net::Datagrams& socket_;
    net::Datagrams* second_line_ = nullptr;
    net::Clock::time_point heartbeat_due_;
    int requests_this_tick_ = 0;
    int ignored_since_heartbeat_ = 0;
};

}  // namespace venuesim::itch

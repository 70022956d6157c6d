// What the gap and spin connections share: framing, the login and heartbeats.
#pragma once

#include <set>

#include "gateways/cboe/pitch/messages.hpp"
#include "gateways/session/connections.hpp"

namespace venuesim::pitch {

/// Who is logged in to one server, by session sub id and user. Its sessions may outlive the server.
using Logins = std::shared_ptr<std::set<std::string>>;

class ServiceSession : public ClientSession {
public:
    /// It serves requests of one type and size.
    ServiceSession(Connections& connections, net::Link& connection, Logins logins, Type request, std::size_t size);

    std::size_t on_data(std::string_view bytes) override;
    [[nodiscard]] bool wants_input() const override;
    void on_tick(net::Clock::time_point now) override;
    void on_close() override;
    void pump() override;
    void say_goodbye(bool /*for_good*/) override {}

protected:
    virtual void on_request(std::string_view message) = 0;
    /// Comes at the login, and then each second.
    virtual void on_second(net::Clock::time_point now) = 0;

    /// In a packet of its own.
    void send(std::string_view message);
    void finish(std::string_view reason);
    [[nodiscard]] bool is_logged_in() const { return stream_ != nullptr; }
    [[nodiscard]] const std::string& login() const { return login_; }
    /// The number of the feed's latest message. The session must be logged in.
    [[nodiscard]] std::uint64_t latest() const { return stream_->replies.end().number - 1; }

private:
    void read_packet(std::string_view packet);
    void handle(std::string_view message);
    void log_in(const Login& request);
    void refuse(char status, std::string_view reason);
    void release_login();

    const Logins logins_;
    const Type request_;
    const std::size_t request_size_;
    std::string login_;  ///< Empty unless it is in `logins_`.
    bool is_finished_ = false;
    bool has_heard_ = false;
    net::Clock::time_point heard_at_ = opened_at_;
    net::Clock::time_point last_second_ = opened_at_;
};

}  // namespace venuesim::pitch

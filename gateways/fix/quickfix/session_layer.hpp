// QuickFIX's session layer, behind an interface that is valid as C++14 and as C++20. QuickFIX's own
// headers compile only as C++14, so session_layer.cpp alone includes them.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace venuesim {
namespace fix {

/// What the session layer needs of the venue.
class EngineHost {
public:
    virtual ~EngineHost() = default;

    /// An application message, in sequence, exactly as it arrived.
    virtual void deliver(const std::string& message) = 0;
    virtual void transmit(const std::string& bytes) = 0;
    /// `reason` is for the operator.
    virtual void hang_up(const std::string& reason) = 0;
    /// The client has asked for these messages again, and the host is to send them.
    virtual void resend(int first, int last) = 0;

    // The message store. A message's number is one more than the last one stored.
    virtual void store(const std::string& message) = 0;
    virtual int messages_stored() = 0;
    virtual int& next_inbound() = 0;
    virtual void reset() = 0;
};

/// An acceptor's side of one connection. Whatever QuickFIX throws ends the connection, and goes no further. What the
/// host throws comes out of the call that caused it.
class Engine {
public:
    using Fields = std::vector<std::pair<int, std::string>>;

    Engine(EngineHost& host, const std::string& version, const std::string& venue_id, const std::string& client_id,
           bool ignores_reset_flag);
    ~Engine();

    /// One whole message. A garbled one is ignored.
    void receive(const std::string& message);
    /// Answers a sound Logon with a Logout that gives the reason.
    void refuse(const std::string& logon, const std::string& reason);
    /// Sends heartbeats and test requests, and gives up on a silent client.
    void tick();
    /// The first field is the type.
    void send(const Fields& fields);
    void log_out(const std::string& reason);
    bool is_logged_on();
    /// About how much memory is taken by the messages that have come ahead of a gap.
    std::size_t bytes_held() const;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace fix
}  // namespace venuesim

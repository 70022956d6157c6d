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
    using Fields = std::vector<std::pair<int, std::string>>;

    virtual ~EngineHost() = default;

    /// Fields to set in one of the session layer's own messages, which is about to be sent.
    virtual Fields additions_to(char type) = 0;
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
    Engine(EngineHost& host, const std::string& version, const std::string& venue_id, const std::string& client_id,
           bool ignores_reset_flag);
    ~Engine();

    /// One whole message of the session layer's own. Returns false if it is garbled, and so ignored.
    bool receive(const std::string& message);
    /// An application message. QuickFIX reads only `envelope`, which is the message without its body.
    bool receive(const std::string& envelope, const std::string& message);
    /// The quick way for an application message whose header the host has found sound: counts it, if it is the next in
    /// sequence and nothing waits for it. Otherwise it must go to receive().
    bool count_in_turn(int number);
    /// The host has numbered, stored and sent a message itself.
    void note_sent();
    /// As if the client had just been heard from.
    void note_alive();
    /// Answers a sound Logon with a Logout that gives the reason.
    void refuse(const std::string& logon, const std::string& reason);
    /// Sends heartbeats and test requests, and gives up on a silent client.
    void tick();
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

// Sockets for the gateway thread. Asio stays behind this interface, so that protocols can be tested
// without it and compile quickly.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <memory>
#include <string>

#include "gateways/log/log.hpp"

namespace venuesim::net {

using Clock = std::chrono::steady_clock;

/// A TCP connection, as its protocol sees it.
class Link {
public:
    virtual ~Link() = default;

    /// Never blocks: what the socket will not take yet is kept.
    virtual void write(std::string_view bytes) = 0;
    [[nodiscard]] virtual std::size_t unsent() const = 0;
    /// Closes once everything has been written, or after a second. on_close() follows, but not at once.
    virtual void close() = 0;
    /// Looks again at whether the handler wants input.
    virtual void resume() = 0;
    /// The other end's address and port.
    [[nodiscard]] virtual std::string peer() const { return "-"; }
};

/// An exception from a handler costs its connection, and nothing more. Only a PlacedError, which means that a file has
/// failed, stops the network.
class Handler {
public:
    virtual ~Handler() = default;

    /// Returns how many of the bytes it has used. The rest come again, with more behind them.
    virtual std::size_t on_data(std::string_view bytes) = 0;
    /// While this is false nothing is read, and TCP holds the sender back.
    [[nodiscard]] virtual bool wants_input() const = 0;
    /// Some of what was kept has been written.
    virtual void on_written() = 0;
    /// Comes several times a second.
    virtual void on_tick(Clock::time_point now) = 0;
    /// The connection is ending for a reason that is not the handler's own. on_close() follows.
    virtual void on_fault(std::string_view reason) = 0;
    virtual void on_close() = 0;
};

using HandlerFactory = std::function<std::unique_ptr<Handler>(Link&)>;

/// A UDP socket with one usual destination.
class Datagrams {
public:
    virtual ~Datagrams() = default;

    /// A datagram that the system will not take is dropped, as the network might have.
    virtual void send(std::string_view packet) = 0;
    [[nodiscard]] virtual int port() const = 0;
};

/// Gives the reply to a datagram, or nothing.
using Responder = std::function<std::string(std::string_view)>;

/// Throws InputError if `address` is neither an IP address nor "localhost".
bool is_loopback(const std::string& address);

class Network {
public:
    static constexpr std::size_t most_connections = 4'096;

    /// Everything listens on `address`.
    explicit Network(const std::string& address, Notify notify = notify_nobody);
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;
    ~Network();

    /// Returns the port, which is chosen if 0 is asked for. These throw InputError if they cannot bind.
    int listen(int port, HandlerFactory factory);
    Datagrams& open_datagrams(int port, const std::string& destination, Responder responder);

    void every_tick(std::function<void(Clock::time_point)> action);
    /// Calls `action` once, at that time. There is one alarm, so this takes the place of any that has not rung.
    void set_alarm(Clock::time_point time, std::function<void()> action);
    /// Calls `action` for SIGINT and SIGTERM.
    void on_signal(std::function<void()> action);

    /// Runs until stop(). `poll` is called after every turn of the loop. It returns true to be called again
    /// without sleeping, and false to sleep until something happens or wake() is called.
    void run(const std::function<bool()>& poll);
    /// These may be called from any thread. The action is run on the network's.
    void post(std::function<void()> action);
    void wake();
    void stop();

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace venuesim::net

// Blocking TCP on 127.0.0.1.
#pragma once

#include <functional>
#include <string_view>
#include <thread>
#include <vector>

namespace venuesim::perf {

/// One end of a connection, with Nagle's algorithm off.
class Socket {
public:
    static Socket connect_to(int port);
    explicit Socket(int descriptor);
    Socket(const Socket&) = delete;
    Socket& operator=(const Socket&) = delete;
    ~Socket();

    /// Returns false if the connection has ended.
    bool send(std::string_view bytes) const;
    /// Waits for bytes, which last until the next call. None means that the connection has ended or stalled.
    std::string_view receive();
    void hang_up() const;
    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    int descriptor_;
    std::vector<char> buffer_ = std::vector<char>(1U << 16U);
};

/// Serves one connection on a thread of its own.
class LocalServer {
public:
    explicit LocalServer(const std::function<void(Socket&)>& serve);
    LocalServer(const LocalServer&) = delete;
    LocalServer& operator=(const LocalServer&) = delete;
    ~LocalServer() { listener_.hang_up(); }

    [[nodiscard]] int port() const { return port_; }

private:
    Socket listener_;
    int port_ = 0;
    std::jthread thread_;
};

}  // namespace venuesim::perf

// A client's TCP connection, on which nothing waits for ever. Each call throws EngineFault.
#pragma once

#include "gateways/engines/address.hpp"

namespace venuesim::engines {

class Line {
public:
    Line(const Address& address, Patience patience);
    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;
    ~Line();

    /// Its replies are due within the line's patience, and may be 16 MiB at most.
    void send(std::string_view bytes);
    /// Sends what the other end has asked for, which gives it no more time.
    void reply(std::string_view bytes);
    /// Adds some bytes to `received`.
    void receive();

    std::string received;

private:
    void await(short readiness) const;

    int socket_ = -1;
    Patience patience_;
    std::chrono::steady_clock::time_point deadline_;
    std::size_t bytes_since_request_ = 0;
};

}  // namespace venuesim::engines

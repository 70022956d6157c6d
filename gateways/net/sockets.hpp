// Binding sockets, with errors that say what to do.
#pragma once

#include <utility>  // Boost 1.81's Asio uses std::exchange without it.

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>

#include "venuesim/types.hpp"

namespace venuesim::net {

namespace asio = boost::asio;
using Tcp = asio::ip::tcp;
using Fault = boost::system::error_code;

inline asio::ip::address parse_address(const std::string& text) {
    Fault fault;
    const asio::ip::address address = asio::ip::make_address(text == "localhost" ? "127.0.0.1" : text, fault);
    if (fault) throw InputError("'" + text + "' is not an IP address");
    return address;
}

inline InputError cannot_bind(const asio::ip::address& address, int port, const Fault& fault) {
    return InputError("cannot listen on " + address.to_string() + " port " + std::to_string(port) + ": " +
                      fault.message());
}

template <class Endpoint>
std::string address_and_port(const Endpoint& endpoint) {
    const std::string address = endpoint.address().to_string();
    return (endpoint.address().is_v6() ? '[' + address + ']' : address) + ':' + std::to_string(endpoint.port());
}

inline std::string peer_of(const Tcp::socket& socket) {
    Fault fault;
    const Tcp::endpoint peer = socket.remote_endpoint(fault);
    return fault ? "-" : address_and_port(peer);
}

/// Has the system close a quiet connection about a minute after the machine at its other end has gone.
inline void keep_alive(Tcp::socket& socket) {
    const auto set = [&](int level, int option, int value) {
        setsockopt(socket.native_handle(), level, option, &value, sizeof value);
    };
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
#ifdef __linux__
    set(IPPROTO_TCP, TCP_KEEPIDLE, 30);
    set(IPPROTO_TCP, TCP_KEEPINTVL, 10);
    set(IPPROTO_TCP, TCP_KEEPCNT, 3);
#endif
}

/// Accepts connections for as long as it exists.
class Listener {
public:
    Listener(asio::io_context& context, const asio::ip::address& address, int port,
             std::function<void(Tcp::socket)> on_accept)
        : acceptor_(context), pause_(context), on_accept_(std::move(on_accept)) {
        try {
            acceptor_ = Tcp::acceptor(context, {address, static_cast<std::uint16_t>(port)});
        } catch (const boost::system::system_error& error) {
            throw cannot_bind(address, port, error.code());
        }
        accept();
    }

    [[nodiscard]] int port() const { return acceptor_.local_endpoint().port(); }

private:
    void accept() {
        acceptor_.async_accept([this](const Fault& fault, Tcp::socket socket) {
            if (fault == asio::error::operation_aborted) return;
            if (!fault) {
                keep_alive(socket);
                on_accept_(std::move(socket));
                return accept();
            }
            // Out of descriptors, most likely. Trying again at once would only spin.
            pause_.expires_after(std::chrono::milliseconds(100));
            pause_.async_wait([this](const Fault& cancelled) {
                if (!cancelled) accept();
            });
        });
    }

    Tcp::acceptor acceptor_;
    asio::steady_timer pause_;
    std::function<void(Tcp::socket)> on_accept_;
};

}  // namespace venuesim::net

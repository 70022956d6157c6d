#include "perf/support/loopback.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "perf/support/system.hpp"

namespace venuesim::perf {
namespace {

int open_socket() { return socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0); }

sockaddr_in loopback(int port) { return {AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}}; }

}  // namespace

Socket Socket::connect_to(int port) {
    const int descriptor = open_socket();
    const sockaddr_in address = loopback(port);
    check_call(connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0, "connect");
    return Socket(descriptor);
}

Socket::Socket(int descriptor) : descriptor_(descriptor) {
    const int on = 1;
    const timeval patience{.tv_sec = 10};
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(descriptor, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(descriptor, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
}

Socket::~Socket() { close(descriptor_); }

bool Socket::send(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = ::send(descriptor_, bytes.data(), bytes.size(), 0);
        if (sent <= 0) return false;
        bytes.remove_prefix(sent);
    }
    return true;
}

std::string_view Socket::receive() {
    const ssize_t size = recv(descriptor_, buffer_.data(), buffer_.size(), 0);
    return {buffer_.data(), size > 0 ? static_cast<std::size_t>(size) : 0};
}

void Socket::hang_up() const { shutdown(descriptor_, SHUT_RDWR); }

LocalServer::LocalServer(const std::function<void(Socket&)>& serve) : listener_(open_socket()) {
    sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    const int listener = listener_.descriptor();
    check_call(
        bind(listener, generic, size) == 0 && listen(listener, 1) == 0 && getsockname(listener, generic, &size) == 0,
        "listen");
    port_ = ntohs(address.sin_port);
    thread_ = std::jthread([listener, serve] {
        Socket client(accept4(listener, nullptr, nullptr, SOCK_CLOEXEC));
        if (client.descriptor() >= 0) serve(client);
    });
}

}  // namespace venuesim::perf

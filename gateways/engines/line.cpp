#include "gateways/engines/line.hpp"

#include <array>
#include <memory>
#include <utility>

#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "orders/base/units.hpp"

namespace venuesim::engines {
namespace {

constexpr std::size_t most_reply_bytes = 16U << 20U;

/// Returns the socket, or the number of the error made negative.
int connect_to(const addrinfo& place, Patience patience) {
    const int file = socket(place.ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    int error = file < 0 || connect(file, place.ai_addr, place.ai_addrlen) != 0 ? errno : 0;
    if (error == EINPROGRESS) {
        pollfd connecting{file, POLLOUT, 0};
        socklen_t size = sizeof error;
        error = ETIMEDOUT;
        if (poll(&connecting, 1, static_cast<int>(patience.count())) > 0)
            getsockopt(file, SOL_SOCKET, SO_ERROR, &error, &size);
    }
    if (error == 0) return file;
    if (file >= 0) close(file);
    return -error;
}

}  // namespace

Line::Line(const Address& address, Patience patience) : patience_(patience) {
    const bool is_bracketed = address.host.starts_with('[') && address.host.ends_with(']');
    const std::string host = is_bracketed ? address.host.substr(1, address.host.size() - 2) : address.host;
    const addrinfo hints{.ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(host.c_str(), address.port.c_str(), &hints, &found); error != 0)
        throw EngineFault(std::string("its host cannot be found: ") + gai_strerror(error));
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> places(found, freeaddrinfo);
    for (const addrinfo* place = found; place != nullptr && socket_ < 0; place = place->ai_next)
        socket_ = connect_to(*place, patience);
    if (socket_ < 0) throw EngineFault("it cannot be reached: " + std::generic_category().message(-socket_));
    const int on = 1;
    setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

Line::~Line() { close(socket_); }

void Line::await(short readiness) const {
    pollfd file{socket_, readiness, 0};
    const auto wait = std::chrono::ceil<Patience>(deadline_ - std::chrono::steady_clock::now()).count();
    if (wait < 0 || poll(&file, 1, static_cast<int>(wait)) == 0)
        throw EngineFault("it gave no answer within " + format_duration(patience_.count() * millisecond));
}

void Line::send(std::string_view bytes) {
    deadline_ = std::chrono::steady_clock::now() + patience_;
    bytes_since_request_ = 0;
    reply(bytes);
}

void Line::reply(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        // If the other end has gone, receive() says so, after whatever it said last.
        if (count < 0 && errno != EAGAIN && errno != EINTR) return;
        count < 0 ? await(POLLOUT) : bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

void Line::receive() {
    await(POLLIN);
    std::array<char, 1U << 16U> buffer;
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), 0);
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (count <= 0) throw EngineFault("it closed the connection");
    received.append(buffer.data(), static_cast<std::size_t>(count));
    bytes_since_request_ += static_cast<std::size_t>(count);
    if (bytes_since_request_ > most_reply_bytes) throw EngineFault("it sent more than 16 MiB for one command");
}

}  // namespace venuesim::engines

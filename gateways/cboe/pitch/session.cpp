#include "gateways/cboe/pitch/session.hpp"

#include <limits>
#include <utility>

#include <fmt/core.h>

#include "gateways/cboe/pitch/feed.hpp"
#include "gateways/cboe/pitch/packet.hpp"
#include "orders/base/words.hpp"

namespace venuesim::pitch {
namespace {

constexpr std::size_t longest_request_packet = 1'500;
constexpr std::chrono::milliseconds usual_patience = std::chrono::seconds(10);
/// So that a tick finds it due within the second.
constexpr auto nearly_a_second = std::chrono::milliseconds(900);

}  // namespace

ServiceSession::ServiceSession(Connections& connections, net::Link& connection, Logins logins, Type request,
                               std::size_t size)
    : ClientSession(connections, connection, Wire::pitch),
      logins_(std::move(logins)),
      request_(request),
      request_size_(size) {}

std::size_t ServiceSession::on_data(std::string_view bytes) {
    has_heard_ = true;
    std::string_view rest = bytes;
    while (!is_finished_ && rest.size() >= sizeof(U16)) {
        const std::size_t length = wire::read<U16>(rest).value();
        if (length < sizeof(UnitHeader) || length > longest_request_packet) {
            finish(
                fmt::format("a packet cannot have {} bytes; each starts with a Sequenced Unit Header of 8, whose "
                            "little-endian length counts the header too",
                            length));
        } else if (length <= rest.size()) {
            read_packet(rest.substr(0, length));
            rest.remove_prefix(length);
        } else {
            break;
        }
    }
    return is_finished_ ? bytes.size() : bytes.size() - rest.size();
}

void ServiceSession::read_packet(std::string_view packet) {
    std::string_view rest = packet.substr(sizeof(UnitHeader));
    std::vector<std::string_view> messages;
    while (const auto message = take_message(rest)) messages.push_back(*message);
    const std::uint64_t count = wire::read<UnitHeader>(packet).count.value();
    if (!rest.empty() || messages.size() != count)
        return finish(
            fmt::format("a packet of {} bytes does not hold the {} messages that it counts", packet.size(), count));
    for (const std::string_view message : messages) {
        if (!is_finished_) handle(message);
    }
}

void ServiceSession::handle(std::string_view message) {
    const Type expected = is_logged_in() ? request_ : Type::login;
    const std::size_t size = is_logged_in() ? request_size_ : sizeof(Login);
    if (type_of(message) != expected || message.size() < size) {
        return finish(fmt::format("it sent type 0x{:02X} with {} bytes, where this port expects {} 0x{:02X} with {}",
                                  index(type_of(message)), message.size(), is_logged_in() ? "a request," : "a Login,",
                                  index(expected), size));
    }
    if (!is_logged_in()) return log_in(wire::read<Login>(message));
    trace(true, message);
    on_request(message);
}

void ServiceSession::log_in(const Login& request) {
    user_ = trim(request.user.value());
    const auto [spec, refusal] = connections_.policy.admit({Wire::pitch, user_}, trim(request.password.value()));
    if (!spec && !connections_.policy.accounts.empty()) return refuse('N', refusal);
    const std::string name = lowercase(user_) + ' ' + std::string(request.session.value());
    if (!logins_->insert(name).second) return refuse('B', "that user and session sub id are logged in already");
    login_ = name;
    attach(stream, std::numeric_limits<std::uint64_t>::max(), false);
    log("logged in");
    send(encoded(LoginResponse{}));
    last_second_ = net::Clock::now();
    on_second(last_second_);
}

void ServiceSession::refuse(char status, std::string_view reason) {
    log_refusal(reason);
    send(encoded(LoginResponse{.status = status}));
    finish({});
}

void ServiceSession::send(std::string_view message) {
    trace(false, message);
    link.write(Packet().add(message).bytes());
}

void ServiceSession::finish(std::string_view reason) {
    is_finished_ = true;
    release_login();
    drop(reason);
}

void ServiceSession::release_login() { logins_->erase(std::exchange(login_, {})); }

// A spin stays under this, so the client's heartbeats are heard while it reads one.
bool ServiceSession::wants_input() const { return !is_finished_ && link.unsent() < 4 * most_unsent; }

void ServiceSession::pump() {
    if (!day_has_ended_ || is_finished_) return;
    note_goodbye("the day has ended");
    finish({});
}

void ServiceSession::on_tick(net::Clock::time_point now) {
    if (is_finished_) return;
    if (std::exchange(has_heard_, false)) heard_at_ = now;
    if (!is_logged_in()) {
        if (now - opened_at_ > login_timeout) finish("no login came in 30 seconds");
        return;
    }
    const std::chrono::milliseconds patience = connections_.idle_timeout.value_or(usual_patience);
    if (patience.count() > 0 && now - heard_at_ > patience) {
        return finish(
            fmt::format("it was silent for {} seconds; a client sends a heartbeat every 5, and "
                        "--idle-timeout sets how long the venue waits",
                        std::chrono::duration<double>(patience).count()));
    }
    if (now - last_second_ < nearly_a_second) return;
    last_second_ = now;
    if (link.unsent() == 0) link.write(Packet().bytes());
    on_second(now);
}

void ServiceSession::on_close() {
    release_login();
    ClientSession::on_close();
}

}  // namespace venuesim::pitch

#include "gateways/net/network.hpp"

#include <csignal>
#include <list>
#include <map>
#include <set>

#include "gateways/net/sockets.hpp"
// After sockets.hpp, which includes what they need.
#include <algorithm>
#include <array>
#include <utility>

#include <boost/asio/ip/udp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>

#include "orders/base/units.hpp"
#include "text/input.hpp"

namespace venuesim::net {
namespace {

using namespace std::chrono_literals;
using Udp = asio::ip::udp;

constexpr auto tick_interval = 200ms;
constexpr auto closing_grace = 1s;
constexpr std::size_t read_size = 32U << 10U;
/// A fast reader of a long replay would keep the thread to itself, so after some large writes it waits for its turn.
constexpr std::size_t large_write = 32U << 10U;
constexpr int large_writes_each_turn = 8;
constexpr int most_datagrams_each_tick = 2'000;  ///< From one sender.

class Connection;
using Connections = std::set<std::shared_ptr<Connection>>;

class Connection final : public Link, public std::enable_shared_from_this<Connection> {
public:
    Connection(Tcp::socket socket, Connections& all) : socket_(std::move(socket)), all_(all), peer_(peer_of(socket_)) {
        Fault ignored;
        ignored = socket_.set_option(Tcp::no_delay(true), ignored);
        ignored = socket_.non_blocking(true, ignored);
    }

    void start(const HandlerFactory& factory) {
        handler_ = factory(*this);
        resume();
    }

    void write(std::string_view bytes) override {
        if (ended_ || closing_) return;
        const bool must_wait = bytes.size() >= large_write && ++large_writes_ > large_writes_each_turn;
        if (unsent() == 0 && !must_wait) bytes.remove_prefix(write_some(bytes));
        if (bytes.empty()) return;
        kept_ += bytes;
        wait_to_write();
    }

    [[nodiscard]] std::size_t unsent() const override { return kept_.size() - kept_written_; }

    [[nodiscard]] std::string peer() const override { return peer_; }

    void close() override {
        if (std::exchange(closing_, true)) return;
        give_up_at_ = Clock::now() + closing_grace;
        if (unsent() == 0) end();
    }

    void resume() override {
        if (reading_ || closing_ || ended_ || !handler_->wants_input()) return;
        reading_ = true;
        if (input_.size() < filled_ + read_size) input_.resize(filled_ + read_size);
        socket_.async_read_some(asio::buffer(input_.data() + filled_, read_size),
                                [self = shared_from_this()](const Fault& fault, std::size_t size) {
                                    self->guard([&] { self->on_read(fault, size); });
                                });
    }

    void tick(Clock::time_point now) {
        if (closing_ && now >= give_up_at_) end();
        if (!closing_ && !ended_) guard([&] { handler_->on_tick(now); });
        resume();
    }

private:
    template <class Action>
    void guard(const Action& action) {
        try {
            action();
        } catch (const PlacedError&) {
            throw;
        } catch (const std::exception& error) {
            fail(std::string("the venue could not handle it: ") + error.what());
        }
    }

    void fail(std::string_view reason) {
        if (!ended_) handler_->on_fault(reason);
        end();
    }

    void fail(const Fault& fault) { fail(fault == asio::error::eof ? "the client hung up" : fault.message()); }

    void on_read(const Fault& fault, std::size_t size) {
        if (fault) return fail(fault);
        if (closing_ || ended_) return;
        large_writes_ = 0;
        filled_ += size;
        const std::size_t used = handler_->on_data({input_.data(), filled_});
        std::copy(input_.data() + used, input_.data() + filled_, input_.data());
        filled_ -= used;
        reading_ = false;
        resume();
    }

    std::size_t write_some(std::string_view bytes) {
        Fault fault;
        const std::size_t written = socket_.write_some(asio::buffer(bytes), fault);
        if (fault && fault != asio::error::would_block) fail(fault);
        return written;
    }

    void wait_to_write() {
        if (ended_ || std::exchange(writing_, true)) return;
        socket_.async_wait(Tcp::socket::wait_write, [self = shared_from_this()](const Fault& fault) {
            self->guard([&] { self->on_writable(fault); });
        });
    }

    void on_writable(const Fault& fault) {
        writing_ = false;
        large_writes_ = 0;
        if (fault) return fail(fault);
        kept_written_ += write_some(std::string_view(kept_).substr(kept_written_));
        if (kept_written_ > kept_.size() / 2) kept_ = kept_.substr(std::exchange(kept_written_, 0));
        if (unsent() > 0) wait_to_write();
        if (closing_ && unsent() == 0) end();
        if (!closing_ && !ended_) handler_->on_written();
    }

    /// The handler hears of it later, since it may be the caller.
    void end() {
        if (std::exchange(ended_, true)) return;
        asio::post(socket_.get_executor(), [self = shared_from_this()] {
            Fault ignored;
            ignored = self->socket_.close(ignored);
            self->handler_->on_close();
            self->handler_.reset();
            self->all_.erase(self);
        });
    }

    Tcp::socket socket_;
    Connections& all_;
    std::string peer_;
    std::unique_ptr<Handler> handler_;
    std::vector<char> input_;
    std::size_t filled_ = 0;
    std::string kept_;
    std::size_t kept_written_ = 0;
    Clock::time_point give_up_at_;
    int large_writes_ = 0;
    bool reading_ = false;
    bool writing_ = false;
    bool closing_ = false;
    bool ended_ = false;
};

Udp::endpoint parse_destination(const std::string& text) {
    const std::size_t colon = text.rfind(':');
    if (colon == std::string::npos) throw InputError("'" + text + "' is not HOST:PORT");
    std::string host = text.substr(0, colon);
    std::erase_if(host, [](char letter) { return letter == '[' || letter == ']'; });
    return {parse_address(host), static_cast<std::uint16_t>(within(parse_quantity(text.substr(colon + 1)), 1, 65'535))};
}

class UdpSocket final : public Datagrams {
public:
    UdpSocket(asio::io_context& context, const asio::ip::address& address, int port, const std::string& destination,
              Responder responder, const Notify& notify)
        : socket_(context),
          destination_(parse_destination(destination)),
          responder_(std::move(responder)),
          notify_(notify) {
        if (address.is_loopback() && !destination_.address().is_loopback() && !destination_.address().is_multicast()) {
            throw InputError("a venue on loopback cannot send to " + destination + "; give --bind too");
        }
        if (address.is_v4() != destination_.address().is_v4()) {
            throw InputError("--bind and " + destination + " must both be IPv4, or both IPv6");
        }
        try {
            socket_ = Udp::socket(context, {address, static_cast<std::uint16_t>(port)});
            socket_.non_blocking(true);
        } catch (const boost::system::system_error& error) {
            throw cannot_bind(address, port, error.code());
        }
        receive();
    }

    void send(std::string_view packet) override { send_to(packet, destination_); }
    [[nodiscard]] int port() const override { return socket_.local_endpoint().port(); }
    void tick() { heard_from_.clear(); }

private:
    /// So that one sender cannot use up the answers of all.
    bool is_within_share() {
        const int heard = ++heard_from_[sender_];
        if (heard == most_datagrams_each_tick + 1) {
            notify_("udp " + address_and_port(sender_) + ": refused: too many requests at once");
        }
        return heard <= most_datagrams_each_tick;
    }

    void send_to(std::string_view packet, const Udp::endpoint& to) {
        Fault ignored;
        socket_.send_to(asio::buffer(packet), to, 0, ignored);
    }

    void receive() {
        socket_.async_receive_from(asio::buffer(request_), sender_, [this](const Fault& fault, std::size_t size) {
            if (fault == asio::error::operation_aborted) return;
            const std::string reply = !fault && is_within_share() ? responder_({request_.data(), size}) : "";
            if (!reply.empty()) send_to(reply, sender_);
            receive();
        });
    }

    Udp::socket socket_;
    Udp::endpoint destination_;
    Udp::endpoint sender_;
    Responder responder_;
    const Notify& notify_;
    std::map<Udp::endpoint, int> heard_from_;
    std::array<char, 64> request_{};
};

}  // namespace

bool is_loopback(const std::string& address) { return parse_address(address).is_loopback(); }

struct Network::Impl {
    Impl(const std::string& host, Notify log) : notify(std::move(log)), address(parse_address(host)) { tick(); }

    void tick() {
        const Clock::time_point now = Clock::now();
        for (const auto& connection : connections) connection->tick(now);
        for (UdpSocket& socket : udp_sockets) socket.tick();
        for (const auto& action : tick_actions) action(now);
        timer.expires_after(tick_interval);
        timer.async_wait([this](const Fault& cancelled) {
            if (!cancelled) tick();
        });
    }

    Notify notify;
    asio::io_context context{1};
    asio::ip::address address;
    asio::steady_timer timer{context};
    asio::steady_timer alarm{context};
    asio::signal_set signals{context};
    std::vector<std::function<void(Clock::time_point)>> tick_actions;
    Connections connections;
    std::list<Listener> listeners;
    std::list<UdpSocket> udp_sockets;
};

Network::Network(const std::string& address, Notify notify)
    : impl_(std::make_unique<Impl>(address, std::move(notify))) {}
Network::~Network() = default;

int Network::listen(int port, HandlerFactory factory) {
    const auto on_accept = [this, factory = std::move(factory)](Tcp::socket socket) {
        if (impl_->connections.size() >= most_connections) {
            return impl_->notify("tcp " + peer_of(socket) + ": refused: there are too many connections");
        }
        const auto connection = std::make_shared<Connection>(std::move(socket), impl_->connections);
        impl_->connections.insert(connection);
        connection->start(factory);
    };
    return impl_->listeners.emplace_back(impl_->context, impl_->address, port, on_accept).port();
}

Datagrams& Network::open_datagrams(int port, const std::string& destination, Responder responder) {
    return impl_->udp_sockets.emplace_back(impl_->context, impl_->address, port, destination, std::move(responder),
                                           impl_->notify);
}

void Network::every_tick(std::function<void(Clock::time_point)> action) {
    impl_->tick_actions.push_back(std::move(action));
}

void Network::set_alarm(Clock::time_point time, std::function<void()> action) {
    impl_->alarm.expires_at(time);
    impl_->alarm.async_wait([action = std::move(action)](const Fault& cancelled) {
        if (!cancelled) action();
    });
}

void Network::on_signal(std::function<void()> action) {
    impl_->signals.add(SIGINT);
    impl_->signals.add(SIGTERM);
    impl_->signals.async_wait([action = std::move(action)](const Fault& cancelled, int) {
        if (!cancelled) action();
    });
}

void Network::run(const std::function<bool()>& poll) {
    while (!impl_->context.stopped()) {
        if (poll()) {
            impl_->context.poll_one();
        } else {
            impl_->context.run_one();
        }
    }
}

void Network::post(std::function<void()> action) { asio::post(impl_->context, std::move(action)); }
void Network::wake() {
    asio::post(impl_->context, [] {});
}
void Network::stop() { impl_->context.stop(); }

}  // namespace venuesim::net

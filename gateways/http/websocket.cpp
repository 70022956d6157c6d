#include "gateways/http/websocket.hpp"

#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/websocket/stream.hpp>

namespace venuesim::http {
namespace {

namespace asio = boost::asio;
namespace websocket = boost::beast::websocket;
using Fault = boost::system::error_code;

constexpr auto interval = std::chrono::milliseconds(200);
constexpr auto patience = std::chrono::seconds(30);

class Watcher : public std::enable_shared_from_this<Watcher> {
public:
    Watcher(asio::ip::tcp::socket socket, Request request, const Router& router, std::shared_ptr<int> ticket)
        : stream_(std::move(socket)),
          timer_(stream_.get_executor()),
          request_(std::move(request)),
          router_(router),
          ticket_(std::move(ticket)) {}

    void accept(const Upgrade& upgrade) {
        // A page that has gone answers no ping, and so gives up its place.
        stream_.set_option(websocket::stream_base::timeout{patience, patience, true});
        stream_.read_message_max(1'024);
        stream_.async_accept(upgrade, [self = shared_from_this()](const Fault& fault) {
            if (fault) return;
            self->listen();
            self->ask();
        });
    }

private:
    /// The page says nothing, but only a read notices pings and a close.
    void listen() {
        stream_.async_read(heard_, [self = shared_from_this()](const Fault& fault, std::size_t) {
            self->heard_.clear();
            if (!fault) self->listen();
        });
    }

    void ask() {
        router_(request_, [self = shared_from_this()](Response response) mutable {
            const auto executor = self->stream_.get_executor();
            asio::post(executor, [self = std::move(self), response = std::move(response)]() mutable {
                response.complete();
                self->send(std::move(response.body));
            });
        });
    }

    void send(std::string text) {
        sending_ = std::move(text);
        stream_.async_write(asio::buffer(sending_), [self = shared_from_this()](const Fault& fault, std::size_t) {
            if (fault) return;
            self->timer_.expires_after(interval);
            self->timer_.async_wait([self](const Fault&) { self->ask(); });
        });
    }

    websocket::stream<asio::ip::tcp::socket, false> stream_;
    asio::steady_timer timer_;
    Request request_;
    const Router& router_;
    std::shared_ptr<int> ticket_;
    boost::beast::flat_buffer heard_;
    std::string sending_;
};

}  // namespace

void watch(asio::ip::tcp::socket socket, const Upgrade& upgrade, Request request, const Router& router,
           std::shared_ptr<int> ticket) {
    std::make_shared<Watcher>(std::move(socket), std::move(request), router, std::move(ticket))->accept(upgrade);
}

}  // namespace venuesim::http

#include "gateways/http/http.hpp"

#include "gateways/net/sockets.hpp"
// After sockets.hpp, which includes what they need.
#include <list>

#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http.hpp>
#include <fmt/core.h>

#include "gateways/http/guard.hpp"
#include "gateways/http/websocket.hpp"

namespace venuesim::http {
namespace {

namespace beast = boost::beast;
using Field = beast::http::field;
using net::Fault;

constexpr auto patience = std::chrono::seconds(30);
/// Beast limits a header, but not the size line or the trailer of a chunk.
constexpr std::size_t largest_buffer = 128U << 10U;

class Connection;

struct Shared {
    std::string token;
    Router router;
    AccessLog log;
    std::list<Connection*> writers;  ///< Those whose responses have not been read yet, oldest first.
    std::shared_ptr<int> connections = std::make_shared<int>();  ///< Each connection holds a copy.
    std::shared_ptr<int> watchers = std::make_shared<int>();
};

/// It takes one request at a time, which bounds what it can put in the queue to the matching thread.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(net::Tcp::socket socket, Shared& shared)
        : peer_(net::peer_of(socket)), stream_(std::move(socket)), shared_(shared), counted_(shared.connections) {}
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() { shared_.writers.remove(this); }

    void read() {
        request_line_.clear();
        parser_.emplace().body_limit(Server::largest_body);
        stream_.expires_after(patience);
        beast::http::async_read(stream_, buffer_, *parser_,
                                [self = shared_from_this()](const Fault& fault, std::size_t) { self->on_read(fault); });
    }

private:
    void log(std::string_view text) const {
        shared_.log.notify(fmt::format("http {}: {}{}", peer_, request_line_, text));
    }

    void on_read(const Fault& fault) {
        if (fault == beast::http::error::body_limit) {
            return write(error_response(413, "a request's body may be 1 MiB at most"), false);
        }
        if (fault == beast::http::error::end_of_stream ||
            (fault && fault.category() != make_error_code(beast::http::error::bad_method).category())) {
            return;
        }
        if (fault) return write(error_response(400, "this is not an HTTP request: " + fault.message()), false);

        auto& message = parser_->get();
        Request request{std::string(message.method_string()), {}, {}, std::move(message.body())};
        parse_target(message.target(), request);
        request_line_ = request.method + ' ' + request.path + ": ";  // The query may hold the token.
        const std::string_view authorization = message[Field::authorization];
        const std::string token =
            authorization.starts_with("Bearer ") ? std::string(authorization.substr(7)) : request.parameter("token");
        const bool is_navigation = request.method == "GET" && request.path == "/";
        if (const auto refusal = check_access(
                {message[Field::host], message[Field::origin], message["Sec-Fetch-Site"], token, is_navigation},
                shared_.token)) {
            return write(*refusal, false);
        }
        if (request.path == Server::watched_path) {
            if (shared_.watchers.use_count() > Server::most_watchers) {
                return write(error_response(503, "too many pages are watching"), false);
            }
            log("a page is watching");
            return watch(stream_.release_socket(), Upgrade(message.base()), std::move(request), shared_.router,
                         shared_.watchers);
        }
        route(std::move(request), message.keep_alive());
    }

    void route(Request request, bool keep_alive) {
        try {
            shared_.router(std::move(request), [self = shared_from_this(), keep_alive](Response response) mutable {
                const auto executor = self->stream_.get_executor();
                net::asio::post(executor, [self = std::move(self), response = std::move(response),
                                           keep_alive]() mutable { self->write(std::move(response), keep_alive); });
            });
        } catch (const InputError& error) {
            write(error_response(400, error.what()), keep_alive);
        } catch (const std::exception& error) {
            write(error_response(500, error.what()), false);
        }
    }

    void write(Response response, bool keep_alive) {
        response.complete();
        if (response.status >= 400) {
            log(fmt::format("refused with {} {}", response.status, response.body.substr(0, response.body.find('\n'))));
        } else if (shared_.log.has_every_request) {
            log(fmt::format("answered with {} bytes", response.body.size()));
        }
        response_ = {static_cast<beast::http::status>(response.status), 11, std::move(response.body)};
        response_.set(Field::content_type, response.content_type);
        response_.set(Field::cache_control, "no-store");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.set("X-Frame-Options", "DENY");
        response_.keep_alive(keep_alive);
        response_.prepare_payload();
        stream_.expires_after(patience);
        shared_.writers.push_back(this);
        close_slow_readers();
        beast::http::async_write(stream_, response_,
                                 [self = shared_from_this(), keep_alive](const Fault& fault, std::size_t) {
                                     self->shared_.writers.remove(self.get());
                                     std::string().swap(self->response_.body());
                                     if (!fault) keep_alive ? self->read() : self->linger();
                                 });
    }

    void close_slow_readers() {
        std::size_t unread = 0;
        for (const Connection* writer : shared_.writers) unread += writer->response_.body().size();
        for (; unread > Server::most_unread && shared_.writers.front() != this; shared_.writers.pop_front()) {
            Connection& slowest = *shared_.writers.front();
            unread -= slowest.response_.body().size();
            slowest.log("closed: too many responses are unread");
            slowest.stream_.close();
        }
    }

    /// Closing with input unread would reset the connection, and the client might never see the response.
    void linger() {
        Fault ignored;
        ignored = stream_.socket().shutdown(net::Tcp::socket::shutdown_send, ignored);
        buffer_.clear();
        stream_.async_read_some(buffer_.prepare(4'096), [self = shared_from_this()](const Fault& fault, std::size_t) {
            if (!fault) self->linger();
        });
    }

    std::string peer_;
    std::string request_line_;
    beast::tcp_stream stream_;
    Shared& shared_;
    std::shared_ptr<int> counted_;
    beast::flat_buffer buffer_{largest_buffer};
    std::optional<beast::http::request_parser<beast::http::string_body>> parser_;
    beast::http::response<beast::http::string_body> response_;
};

}  // namespace

struct Server::Impl {
    Impl(const std::string& address, int port, std::string token, Router router, AccessLog log)
        : shared{std::move(token), std::move(router), std::move(log)},
          listener(context, net::parse_address(address), port, [this](net::Tcp::socket socket) {
              if (static_cast<std::size_t>(shared.connections.use_count()) > most_connections) {
                  return shared.log.notify("http " + net::peer_of(socket) +
                                           ": refused: there are too many connections");
              }
              std::make_shared<Connection>(std::move(socket), shared)->read();
          }) {}

    Shared shared;
    net::asio::io_context context{1};
    net::Listener listener;
};

Server::Server(const std::string& address, int port, std::string token, Router router, AccessLog log)
    : impl_(std::make_unique<Impl>(address, port, std::move(token), std::move(router), std::move(log))) {}
Server::~Server() = default;

int Server::port() const { return impl_->listener.port(); }
void Server::run() { impl_->context.run(); }
void Server::post(std::function<void()> action) { net::asio::post(impl_->context, std::move(action)); }
void Server::stop() { impl_->context.stop(); }

}  // namespace venuesim::http

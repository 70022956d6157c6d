// A small HTTP server. Beast stays behind this interface.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include "gateways/log/log.hpp"

namespace venuesim::http {

struct Request {
    std::string method;
    std::string path;
    std::map<std::string, std::string> query;
    std::string body;

    [[nodiscard]] std::string parameter(const std::string& name) const {
        return query.contains(name) ? query.at(name) : "";
    }
};

struct Response {
    int status = 200;
    std::string body;
    std::string content_type = "application/json";
    /// Takes the place of `body`. It is called on the server's thread, which spares the thread that replies.
    std::function<std::string()> write_body{};

    /// Makes the body, or an error if that fails.
    void complete();
};

/// {"error": message}
Response error_response(int status, std::string_view message);

/// May be called from any thread, once.
using Reply = std::function<void(Response)>;
using Router = std::function<void(Request, Reply)>;

/// Where a server says whom it has refused, and why.
struct AccessLog {
    Notify notify = notify_nobody;
    bool has_every_request = false;
};

/// It refuses a request that a foreign web page could have caused, and one without the token if there is a token.
class Server {
public:
    static constexpr std::size_t largest_body = 1U << 20U;
    static constexpr std::size_t most_connections = 256;
    /// With more than this waiting to be read, the clients that have been slowest are closed.
    static constexpr std::size_t most_unread = 128U << 20U;
    /// A WebSocket may be opened on this path alone. See websocket.hpp.
    static constexpr std::string_view watched_path = "/live";
    static constexpr long most_watchers = 8;

    Server(const std::string& address, int port, std::string token, Router router, AccessLog log = {});
    ~Server();

    [[nodiscard]] int port() const;
    void run();
    /// These two may be called from any thread. The action is run on the server's.
    void post(std::function<void()> action);
    void stop();

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace venuesim::http

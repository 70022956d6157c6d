// A small HTTP server. Beast stays behind this interface.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <string>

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
};

/// {"error": message}
Response error_response(int status, std::string_view message);

/// May be called from any thread, once.
using Reply = std::function<void(Response)>;
using Router = std::function<void(Request, Reply)>;

/// It refuses a request that a foreign web page could have caused, and one without the token if there is a token.
class Server {
public:
    static constexpr std::size_t largest_body = 1U << 20U;
    static constexpr std::size_t most_connections = 256;

    Server(const std::string& address, int port, std::string token, Router router);
    ~Server();

    [[nodiscard]] int port() const;
    void run();
    /// May be called from any thread.
    void stop();

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace venuesim::http

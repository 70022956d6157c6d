// A WebSocket that is sent the answer to one request again and again.
#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/message.hpp>

#include "gateways/http/http.hpp"

namespace venuesim::http {

using Upgrade = boost::beast::http::request<boost::beast::http::empty_body>;

/// It asks five times a second at most, and never before the last answer has been written, so a slow
/// reader gets fewer answers and holds nothing up. It keeps `ticket` for as long as it lives.
void watch(boost::asio::ip::tcp::socket socket, const Upgrade& upgrade, Request request, const Router& router,
           std::shared_ptr<int> ticket);

}  // namespace venuesim::http

#include "gateways/http/guard.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "gateways/session/account_spec.hpp"
#include "orders/base/words.hpp"
#include "text/encoding.hpp"
#include "text/escaping.hpp"

namespace venuesim::http {
namespace {

/// Any other name could be a foreign site's, pointed at this machine to get round the browser's own checks.
bool is_local(std::string_view host) {
    const std::string_view name =
        host.starts_with('[') ? host.substr(0, host.find(']') + 1) : host.substr(0, host.find(':'));
    const bool is_address = name.starts_with("127.") && name.find_first_not_of("0123456789.") == std::string_view::npos;
    return is_address || name == "[::1]" || same_word(name, "localhost");
}

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        unsigned char byte = 0;
        const char* digits = text.data() + at + 1;
        const bool is_escape =
            text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        bytes += is_escape ? static_cast<char>(byte) : text[at];
        at += is_escape ? 2 : 0;
    }
    return decode(bytes, Encoding::bytes);
}

}  // namespace

Response error_response(int status, std::string_view message) {
    std::string body = "{\"error\":";
    append_json_string(body, message);
    return {status, body + "}\n"};
}

void Response::complete() {
    try {
        if (write_body) body = std::exchange(write_body, {})();
    } catch (const std::exception& error) {
        *this = error_response(500, error.what());
    }
}

std::optional<Response> check_access(const Credentials& given, std::string_view token) {
    if (token.empty() && !is_local(given.host)) {
        return error_response(403, "the Host must be localhost or a loopback address");
    }
    // A proxy may add TLS, and may change the Host. The browser then still knows that the page is the venue's own.
    const bool is_proxied = !token.empty() && (same_word(given.origin, "https://" + std::string(given.host)) ||
                                               given.fetch_site == "same-origin");
    const bool own_origin =
        given.origin.empty() || same_word(given.origin, "http://" + std::string(given.host)) || is_proxied;
    const bool own_site = given.fetch_site.empty() || given.fetch_site == "same-origin" || given.fetch_site == "none" ||
                          given.is_navigation;
    if (!own_origin || !own_site) return error_response(403, "requests from other web pages are refused");
    if (!token.empty() && !same_secret(given.token, token)) {
        return error_response(401, "send the venue's token as 'Authorization: Bearer TOKEN'");
    }
    return std::nullopt;
}

void parse_target(std::string_view target, Request& request) {
    const std::size_t mark = std::min(target.find('?'), target.size());
    request.path = percent_decoded(target.substr(0, mark));
    for (const std::string_view pair : split(target.substr(std::min(mark + 1, target.size())), '&')) {
        const std::size_t equals = std::min(pair.find('='), pair.size());
        request.query[percent_decoded(pair.substr(0, equals))] =
            percent_decoded(pair.substr(std::min(equals + 1, pair.size())));
    }
}

}  // namespace venuesim::http

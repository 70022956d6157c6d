// Who may use the HTTP port.
#pragma once

#include <optional>

#include "gateways/http/http.hpp"

namespace venuesim::http {

struct Credentials {
    std::string_view host;
    std::string_view origin;
    std::string_view fetch_site;  ///< Sec-Fetch-Site.
    std::string_view token;
    bool is_navigation = false;  ///< A person is opening the page.
};

/// The refusal, or nothing if the request may go on. `token` is empty if the venue has none.
std::optional<Response> check_access(const Credentials& given, std::string_view token);

/// Splits "/path?a=1&b=2", and undoes its percent-encoding.
void parse_target(std::string_view target, Request& request);

}  // namespace venuesim::http

// What the control port shows of the clients' connections. These run on the gateway thread.
#pragma once

#include "gateways/http/http.hpp"
#include "gateways/session/connections.hpp"

namespace venuesim::http {

Response sessions_view(const Request& request, Connections& connections);
Response messages_view(const Request& request, Connections& connections);

}  // namespace venuesim::http

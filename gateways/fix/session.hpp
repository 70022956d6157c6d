// A FIX connection: framing and logon here, and the rest of the session layer in QuickFIX.
#pragma once

#include <algorithm>

#include "gateways/session/connections.hpp"

namespace venuesim::fix {

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link);

}  // namespace venuesim::fix
